package org.binsense.runner.plan;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.binsense.api.FileReference;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;

/**
 * Finds and rewrites the paths that a descriptor gives to plug-ins. Whatever is malformed is left
 * alone, for {@link Plan#of} to refuse.
 */
public record FileParameters(PluginRegistry registry, UnaryOperator<Node.Scalar> change) {

  /** Returns the files that a descriptor names, whether they exist or not. */
  public static List<Path> paths(ParsedDescriptor descriptor, PluginRegistry registry) {
    List<Path> paths = new ArrayList<>();
    UnaryOperator<Node.Scalar> note =
        value -> {
          paths.add(FileReference.of(descriptor.folder(), value.text()).path());
          return value;
        };
    new FileParameters(registry, note).inDescriptor(descriptor);
    return paths;
  }

  /** Returns the descriptor for another place, with paths that lead to the same files. */
  public static ParsedDescriptor movedTo(
      Path place, ParsedDescriptor descriptor, PluginRegistry registry) {
    var mover = new FileParameters(registry, value -> moved(value, descriptor.folder(), place));
    Node.Mapping root = mover.inDescriptor(descriptor);
    String reference = DescriptorKeys.REFERENCE.key();
    root =
        root.mapValues(
            entry -> entry.key().equals(reference) ? mover.inValue(entry.value()) : entry.value());
    return new ParsedDescriptor(place, root);
  }

  /** A path after {@code --set} starts at the current folder, as any on a command line does. */
  static ParsedDescriptor withSettingPathsResolved(
      ParsedDescriptor descriptor, PluginRegistry registry) {
    Path file = descriptor.source();
    UnaryOperator<Node.Scalar> move =
        value -> value.where().isSetting() ? moved(value, Path.of(""), file) : value;
    return new ParsedDescriptor(file, new FileParameters(registry, move).inDescriptor(descriptor));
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

  private Node.Mapping inDescriptor(ParsedDescriptor descriptor) {
    return inParameters(PluginKind.EXPERIMENT, descriptor.experimentAsWritten(), descriptor.root())
        .mapValues(this::inTopEntry);
  }

  private Node inTopEntry(Node.Entry entry) {
    if (entry.key().equals(DescriptorKeys.PIPELINES) && entry.value() instanceof Node.Mapping all) {
      return all.mapValues(
          one ->
              one.value() instanceof Node.Mapping parts
                  ? parts.mapValues(this::inPart)
                  : one.value());
    }
    return entry.key().equals(DescriptorKeys.CODE)
        ? inPlugin(PluginKind.CODE, entry.value())
        : entry.value();
  }

  private Node inPart(Node.Entry part) {
    return switch (part.key()) {
      case DescriptorKeys.MATRIX -> inPlugin(PluginKind.MATRIX, part.value());
      case DescriptorKeys.DECODERS -> each(part.value(), one -> inPlugin(PluginKind.DECODER, one));
      default -> part.value();
    };
  }

  private Node inPlugin(PluginKind<?> kind, Node node) {
    return node instanceof Node.Mapping plugin
        ? inParameters(kind, plugin.get(DescriptorKeys.TYPE).orElse(node), plugin)
        : node;
  }

  private Node.Mapping inParameters(PluginKind<?> kind, Node type, Node.Mapping values) {
    String name = type instanceof Node.Scalar scalar ? scalar.text() : "";
    List<String> keys =
        DescriptorKeys.names(
            registry.find(kind, name).map(Plugin::fileParameters).orElse(List.of()));
    return values.mapValues(
        entry -> keys.contains(entry.key()) ? each(entry.value(), this::inValue) : entry.value());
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
}
