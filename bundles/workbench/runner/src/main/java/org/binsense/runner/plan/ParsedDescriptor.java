package org.binsense.runner.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.common.TextFiles;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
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
    throw root.refuse(
        "a descriptor is a set of keys such as 'experiment: ber', not %s. See the shipped ones in experiments/.",
        root.describe());
  }

  /** Returns where its relative paths start. */
  Path folder() {
    return Objects.requireNonNullElse(source.getParent(), Path.of(""));
  }

  /** Returns the experiment's name, which may be the default. */
  public Node.Scalar experiment() {
    Node written = experimentAsWritten();
    String name = ParameterValueParser.text(DescriptorKeys.EXPERIMENT, written);
    return Node.Scalar.plain(name, written.where());
  }

  Node experimentAsWritten() {
    String usual = DescriptorKeys.EXPERIMENT.defaultValue().orElseThrow().get(0);
    return root.get(DescriptorKeys.EXPERIMENT.key()).orElse(Node.Scalar.plain(usual, root.where()));
  }

  /** Returns what stands under {@code pipelines}, or no keys if that is missing or malformed. */
  public Node.Mapping pipelines() {
    return root.get(DescriptorKeys.PIPELINES).orElse(null) instanceof Node.Mapping pipelines
        ? pipelines
        : Node.Mapping.empty(root.where());
  }

  /** Returns the names under {@code pipelines}, before any sweep. */
  public List<String> families() {
    return pipelines().keys();
  }

  /** Returns the matrix and then the decoders that one of the {@link #families} names. */
  public List<PluginSpec<?>> pluginsOf(String family) {
    List<PluginSpec<?>> plugins = new ArrayList<>();
    if (pipelines().get(family).orElse(null) instanceof Node.Mapping parts) {
      InputFiles files = InputFiles.inCurrentFolder();
      parts
          .get(DescriptorKeys.MATRIX)
          .ifPresent(node -> plugins.add(PluginSpec.read(PluginKind.MATRIX, node, files)));
      for (Node node : parts.get(DescriptorKeys.DECODERS).map(Node::asList).orElse(List.of())) {
        plugins.add(PluginSpec.read(PluginKind.DECODER, node, files));
      }
    }
    return plugins;
  }

  public ParsedDescriptor with(Setting setting) {
    return new ParsedDescriptor(source, DescriptorOverride.of(setting).applyTo(root));
  }

  /** Returns YAML that reads back as this descriptor. */
  public String text() {
    return YamlWriter.write(root);
  }
}
