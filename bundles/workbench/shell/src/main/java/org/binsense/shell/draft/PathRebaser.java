package org.binsense.shell.draft;

import java.nio.file.Path;
import org.binsense.runner.plan.FileParameters;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.ReferenceCurveReader;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;

/** Moves a descriptor so that its relative paths still lead to the same files. */
final class PathRebaser {
  private PathRebaser() {}

  static ParsedDescriptor to(Path place, ParsedDescriptor descriptor, PluginRegistry catalog) {
    Node.Mapping root = FileParameters.movedTo(place, descriptor, catalog).root();
    Path reference = ReferenceCurveReader.file(descriptor).orElse(null);
    if (reference != null
        && root.get(DescriptorKeys.REFERENCE.key()).orElseThrow() instanceof Node.Scalar written
        && !Path.of(written.text()).isAbsolute()) {
      root =
          root.with(
              DescriptorKeys.REFERENCE.key(),
              Node.Scalar.plain(FileParameters.way(place, reference), written.where()));
    }
    return new ParsedDescriptor(place, root);
  }
}
