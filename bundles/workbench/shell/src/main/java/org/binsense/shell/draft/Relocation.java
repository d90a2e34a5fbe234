package org.binsense.shell.draft;

import java.nio.file.Path;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.plan.Descriptor;
import org.binsense.runner.plan.FileParameters;
import org.binsense.runner.plan.References;
import org.binsense.runner.yaml.Node;

/** Moves a descriptor so that its relative paths still lead to the same files. */
final class Relocation {
  private Relocation() {}

  static Descriptor to(Path place, Descriptor descriptor, Catalog catalog) {
    Node.Mapping root = FileParameters.movedTo(place, descriptor, catalog).root();
    Path reference = References.file(descriptor).orElse(null);
    if (reference != null
        && root.get(Keys.REFERENCE.key()).orElseThrow() instanceof Node.Scalar written
        && !Path.of(written.text()).isAbsolute()) {
      root =
          root.with(
              Keys.REFERENCE.key(),
              Node.Scalar.plain(FileParameters.way(place, reference), written.where()));
    }
    return new Descriptor(place, root);
  }
}
