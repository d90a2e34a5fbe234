package org.binsense.runner.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.TextFiles;
import org.binsense.runner.yaml.YamlReader;
import org.binsense.runner.yaml.YamlWriter;

/**
 * A descriptor that is valid YAML. {@link Plan#of} checks what it says.
 *
 * @param source its file, where its relative paths start
 */
public record ParsedDescriptor(Path source, Node.Mapping root) {
  public static ParsedDescriptor read(Path file) {
    return parse(TextFiles.read(file), file);
  }

  public static ParsedDescriptor parse(String text, Path source) {
    Node root = YamlReader.document(text, source.toString());
    if (root instanceof Node.Mapping mapping) {
      return new ParsedDescriptor(source, mapping);
    }
    throw root.where()
        .refuse(
            "a descriptor is a set of keys such as 'experiment: ber', not %s. See the shipped ones in experiments/."
                .formatted(root.describe()));
  }

  /** Returns where its relative paths start. */
  Path folder() {
    return Objects.requireNonNullElse(source.getParent(), Path.of(""));
  }

  /** Returns the names under {@code pipelines}, before any sweep. */
  public List<String> families() {
    return root.get(DescriptorKeys.PIPELINES).orElse(null) instanceof Node.Mapping pipelines
        ? pipelines.entries().stream().map(Node.Entry::key).toList()
        : List.of();
  }

  public ParsedDescriptor with(DescriptorOverride assignment) {
    return new ParsedDescriptor(source, assignment.applyTo(root));
  }

  /** Returns YAML that reads back as this descriptor. */
  public String text() {
    return YamlWriter.write(root);
  }
}
