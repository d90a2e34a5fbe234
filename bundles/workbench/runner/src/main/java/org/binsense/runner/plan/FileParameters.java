package org.binsense.runner.plan;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.binsense.api.FileReference;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;

/**
 * Finds and rewrites the paths that a descriptor gives to plug-ins. Whatever is malformed is left
 * alone, for {@link Plan#of} to refuse.
 */
public final class FileParameters {
  private final PluginRegistry registry;
  private final UnaryOperator<Node.Scalar> change;

  private FileParameters(PluginRegistry registry, UnaryOperator<Node.Scalar> change) {
    this.registry = registry;
    this.change = change;
  }

  /** Returns the files that a descriptor names, whether they exist or not. */
  public static List<Path> paths(ParsedDescriptor descriptor, PluginRegistry registry) {
    List<Path> paths = new ArrayList<>();
    UnaryOperator<Node.Scalar> note =
        value -> {
          paths.add(FileReference.of(descriptor.folder(), value.text()).path());
          return value;
        };
    new FileParameters(registry, note).inDescriptor(descriptor.root());
    return paths;
  }

  /** Returns the descriptor for another place, with paths that lead to the same files. */
  public static ParsedDescriptor movedTo(
      Path place, ParsedDescriptor descriptor, PluginRegistry registry) {
    var mover = new FileParameters(registry, value -> moved(value, descriptor.folder(), place));
    Node.Mapping root = mover.inDescriptor(descriptor.root());
    return new ParsedDescriptor(place, at(root, DescriptorKeys.REFERENCE.key(), mover::inValue));
  }

  /** A path after {@code --set} starts at the current folder, as any on a command line does. */
  static ParsedDescriptor withSettingPathsResolved(
      ParsedDescriptor descriptor, PluginRegistry registry) {
    var mover =
        new FileParameters(
            registry,
            value ->
                value.where().isSetting() ? moved(value, Path.of(""), descriptor.source()) : value);
    return new ParsedDescriptor(descriptor.source(), mover.inDescriptor(descriptor.root()));
  }

  private static Node.Scalar moved(Node.Scalar value, Path from, Path descriptor) {
    if (new File(value.text()).isAbsolute()) {
      return value;
    }
    FileReference file = FileReference.of(from, value.text());
    String text =
        relativePath(descriptor, file.path()) + file.name().map(name -> ":" + name).orElse("");
    return new Node.Scalar(text, value.quoted(), value.where());
  }

  /** Returns the path by which a descriptor in this place names a file. */
  private static String relativePath(Path descriptor, Path file) {
    Path start = folderOf(descriptor);
    Path end = folderOf(file).resolve(String.valueOf(file.getFileName()));
    Path path = end.startsWith(start.getRoot()) ? start.relativize(end) : end;
    return path.toString().replace(File.separatorChar, '/');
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

  private Node.Mapping inDescriptor(Node.Mapping top) {
    Node experiment =
        top.get(DescriptorKeys.EXPERIMENT.key())
            .orElse(
                Node.Scalar.plain(
                    DescriptorKeys.EXPERIMENT.defaultValue().orElseThrow().get(0), top.where()));
    Node.Mapping changed = inParameters(PluginKind.EXPERIMENT, Optional.of(experiment), top);
    changed = at(changed, CodeChoice.KEY, code -> inStage(PluginKind.CODE, code));
    return at(changed, DescriptorKeys.PIPELINES, this::inPipelines);
  }

  private Node inPipelines(Node node) {
    if (!(node instanceof Node.Mapping pipelines)) {
      return node;
    }
    Node.Mapping changed = pipelines;
    for (Node.Entry entry : pipelines.entries()) {
      changed = at(changed, entry.key(), this::inPipeline);
    }
    return changed;
  }

  private Node inPipeline(Node node) {
    return node instanceof Node.Mapping parts
        ? at(
            at(parts, DescriptorKeys.MATRIX, matrix -> inStage(PluginKind.MATRIX, matrix)),
            DescriptorKeys.DECODERS,
            chain -> each(chain, decoder -> inStage(PluginKind.DECODER, decoder)))
        : node;
  }

  private Node inStage(PluginKind<?> kind, Node node) {
    return node instanceof Node.Mapping stage
        ? inParameters(kind, stage.get(DescriptorKeys.TYPE), stage)
        : node;
  }

  private Node.Mapping inParameters(PluginKind<?> kind, Optional<Node> type, Node.Mapping values) {
    List<ParameterSpec> specs =
        type.orElse(null) instanceof Node.Scalar name
            ? registry.find(kind, name.text()).map(Plugin::parameters).orElse(List.of())
            : List.of();
    Node.Mapping changed = values;
    for (ParameterSpec spec : specs) {
      if (spec.type() == ParameterSpec.Type.FILE) {
        changed = at(changed, spec.key(), paths -> each(paths, this::inValue));
      }
    }
    return changed;
  }

  private Node inValue(Node node) {
    try {
      return node instanceof Node.Scalar value && !value.isNull() ? change.apply(value) : node;
    } catch (InvalidPathException e) {
      return node;
    }
  }

  private static Node each(Node node, UnaryOperator<Node> step) {
    return node instanceof Node.Sequence list
        ? new Node.Sequence(list.items().stream().map(step).toList(), list.where())
        : step.apply(node);
  }

  /** Unlike {@link Node.Mapping#with}, this keeps the line of the key. */
  private static Node.Mapping at(Node.Mapping mapping, String key, UnaryOperator<Node> step) {
    return new Node.Mapping(
        mapping.entries().stream()
            .map(
                entry ->
                    entry.key().equals(key)
                        ? new Node.Entry(key, entry.where(), step.apply(entry.value()))
                        : entry)
            .toList(),
        mapping.where());
  }
}
