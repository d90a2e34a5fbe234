package org.binsense.shell.draft;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.binsense.runner.plan.Descriptor;
import org.binsense.runner.plan.Keys;
import org.binsense.runner.plan.References;
import org.binsense.runner.yaml.Node;

/** Moves a descriptor so that its relative paths still lead to the same files. */
final class Relocation {
  private Relocation() {}

  static Descriptor to(Path place, Descriptor descriptor) {
    Node.Mapping root = descriptor.root();
    Path reference = References.file(descriptor).orElse(null);
    if (reference != null
        && root.get(Keys.REFERENCE.key()).orElseThrow() instanceof Node.Scalar written
        && !Path.of(written.text()).isAbsolute()) {
      root =
          root.with(
              Keys.REFERENCE.key(), Node.Scalar.plain(way(place, reference), written.where()));
    }
    return new Descriptor(place, root);
  }

  private static String way(Path descriptor, Path file) {
    Path start = folderOf(descriptor);
    Path end = folderOf(file).resolve(String.valueOf(file.getFileName()));
    Path way = end.startsWith(start.getRoot()) ? start.relativize(end) : end;
    return way.toString().replace(File.separatorChar, '/');
  }

  /** The system takes {@code ..} from where a link leads, so links are followed first. */
  private static Path folderOf(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling(".");
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.normalize();
    }
  }
}
