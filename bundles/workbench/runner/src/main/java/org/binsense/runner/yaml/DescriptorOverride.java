package org.binsense.runner.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.binsense.api.workbench.Setting;
import org.binsense.common.SourceLocation;
import org.binsense.common.SpellingHints;

/**
 * A change to a descriptor, as in {@code pipelines.mine.decoders.glauber.decision=average}.
 *
 * @param path keys joined by dots; a list's item goes by its type, or its place counted from 1
 */
public record DescriptorOverride(String path, Node value) {
  public static DescriptorOverride of(Setting setting) {
    var where = new SourceLocation(setting.origin());
    return new DescriptorOverride(setting.key(), YamlReader.value(setting.yaml(), where));
  }

  public Node.Mapping applyTo(Node.Mapping descriptor) {
    return setKey(descriptor, path);
  }

  private Node.Mapping setKey(Node.Mapping mapping, String rest) {
    // A pipeline's name may hold dots, so a key that is there goes before the next dot.
    String key =
        mapping.keys().stream()
            .filter(known -> (rest + ".").startsWith(known + "."))
            .max(Comparator.comparing(String::length))
            .orElse(head(rest));
    if (key.equals(rest)) {
      return mapping.with(key, value);
    }
    Node child = mapping.get(key).orElse(Node.Mapping.empty(value.where()));
    return mapping.with(key, setInside(key, child, rest.substring(key.length() + 1)));
  }

  private Node setInside(String key, Node node, String rest) {
    if (node instanceof Node.Sequence sequence) {
      return setItem(key, sequence, rest);
    }
    if (node instanceof Node.Mapping mapping) {
      return setKey(mapping, rest);
    }
    // A single value is the short form of a set of keys.
    String longForm =
        switch (key) {
          case "trials" -> "max";
          case "target" -> "value";
          default -> "type";
        };
    return setKey(Node.Mapping.empty(node.where()).with(longForm, node), rest);
  }

  private Node setItem(String key, Node.Sequence sequence, String rest) {
    List<Node> items = new ArrayList<>(sequence.items());
    String wanted = head(rest);
    for (int i = 0; i < items.size(); i++) {
      Node item = items.get(i);
      Node type = item instanceof Node.Mapping mapping ? mapping.get("type").orElse(item) : item;
      if (wanted.equals(Integer.toString(i + 1))
          || (type instanceof Node.Scalar name && name.text().equals(wanted))) {
        items.set(
            i,
            wanted.equals(rest) ? value : setInside("", item, rest.substring(wanted.length() + 1)));
        return new Node.Sequence(List.copyOf(items), sequence.where());
      }
    }
    throw value.refuse(
        "'%s' has no item %s. Name an item by its type, or by its place from 1 to %d.",
        key, SpellingHints.quote(wanted), items.size());
  }

  private static String head(String path) {
    return path.split("\\.", 2)[0];
  }
}
