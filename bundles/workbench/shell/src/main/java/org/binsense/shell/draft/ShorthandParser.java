package org.binsense.shell.draft;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.binsense.common.SpellingHints;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.SourceLocation;
import org.binsense.runner.yaml.YamlReader;

/** The shell's short ways to write a descriptor's values. Anything in brackets is YAML. */
final class ShorthandParser {
  static final String MATRIX = "matrix";
  static final String DECODERS = "decoders";

  private static final String NUMBER = "([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)";
  private static final Pattern RANGE =
      Pattern.compile(NUMBER + ":" + NUMBER + "(?::" + NUMBER + ")?");
  private static final Pattern PAIR = Pattern.compile("([A-Za-z][\\w.-]*)=(.*)");
  private static final Pattern BETWEEN_PAIRS = Pattern.compile("[,:](?=[A-Za-z][\\w.-]*=)");
  private static final Pattern BETWEEN_ITEMS = Pattern.compile("[,\\s]+");
  private static final List<String> ARROWS = List.of("->", ">", "|", "+", ",");

  private final SourceLocation where;

  ShorthandParser(SourceLocation where) {
    this.where = where;
  }

  /** Reads {@code KEY VALUE...} or {@code KEY=VALUE...}. */
  List<DescriptorOverride> assignments(List<String> words) {
    if (!words.get(0).contains("=")) {
      boolean spelt = words.size() > 1 && words.get(1).equals("=");
      String key = words.get(0).replaceFirst(":$", "");
      return List.of(
          new DescriptorOverride(key, value(key, words.subList(spelt ? 2 : 1, words.size()))));
    }
    List<DescriptorOverride> assignments = new ArrayList<>();
    int start = 0;
    for (int end = 1; end <= words.size(); end++) {
      if (end == words.size() || isPair(words.get(end))) {
        String[] pair = words.get(start).split("=", 2);
        List<String> items = new ArrayList<>(words.subList(start, end));
        items.set(0, pair[1]);
        assignments.add(new DescriptorOverride(pair[0], value(pair[0], items)));
        start = end;
      }
    }
    return assignments;
  }

  /** Reads a matrix and its decoders, each as {@code NAME} or {@code NAME:KEY=VALUE,...}. */
  Node.Mapping pipeline(List<String> words) {
    List<Node> stages = new ArrayList<>();
    for (String word : words) {
      if (isPair(word) && !stages.isEmpty()) {
        stages.add(withParameters(stages.remove(stages.size() - 1), word));
      } else if (!ARROWS.contains(word)) {
        stages.add(stage(word));
      }
    }
    if (stages.size() < 2) {
      throw where.refuse("give a name, a matrix and a decoder, as in: pipeline mine gallager bp");
    }
    return Node.Mapping.empty(where)
        .with(MATRIX, stages.get(0))
        .with(DECODERS, new Node.Sequence(List.copyOf(stages.subList(1, stages.size())), where));
  }

  Node stage(String word) {
    if (word.startsWith("{")) {
      return YamlReader.value(word, where);
    }
    String[] parts = word.replaceFirst("[,:]$", "").split(":", 2);
    Node name = plain(parts[0]);
    return parts.length == 1 ? name : withParameters(name, parts[1]);
  }

  private Node withParameters(Node stage, String text) {
    return withPairs(
        stage instanceof Node.Mapping longForm
            ? longForm
            : Node.Mapping.empty(where).with(DescriptorKeys.TYPE, stage),
        text);
  }

  private Node.Mapping withPairs(Node.Mapping start, String text) {
    Node.Mapping mapping = start;
    for (String piece : BETWEEN_PAIRS.split(text.replaceFirst(",$", ""), -1)) {
      Matcher pair = PAIR.matcher(piece);
      if (!pair.matches()) {
        throw where.refuse(
            "write a parameter as KEY=VALUE, as in gallager:degree=8, not as %s."
                .formatted(SpellingHints.quote(piece)));
      }
      String key = pair.group(1);
      if (mapping.get(key).isPresent()) {
        throw where.refuse(SpellingHints.quote(key) + " is given twice. Keep one of them.");
      }
      mapping = mapping.with(key, value(key, List.of(pair.group(2))));
    }
    return mapping;
  }

  private Node value(String key, List<String> words) {
    String text = String.join(" ", words).strip();
    if (text.isEmpty()) {
      throw where.refuse(SpellingHints.quote(key) + " has no value. Give it one.");
    }
    if (key.equals(DescriptorKeys.REFERENCE.key()) && words.size() == 1) {
      return plain(text);
    }
    if (text.matches("\\[[-+\\d.eE\\s]*\\d\\s*]")) {
      // Gogo's form of a list, which YAML would take for one item.
      return list(BETWEEN_ITEMS.splitAsStream(text.replaceAll("[\\[\\]]", "")).toList());
    }
    if (text.matches("(?s)[\\[{\"'].*")) {
      return YamlReader.value(text, where);
    }
    if (words.stream().allMatch(ShorthandParser::isPair)) {
      Node.Mapping mapping = Node.Mapping.empty(where);
      for (String word : words) {
        mapping = withPairs(mapping, word);
      }
      return mapping;
    }
    Matcher range = RANGE.matcher(text);
    if (range.matches()) {
      return range(range);
    }
    List<String> items =
        words.stream().flatMap(word -> List.of(word.split(",", -1)).stream()).toList();
    return items.size() == 1 ? plain(text) : list(items);
  }

  private Node range(Matcher range) {
    Node.Mapping mapping =
        Node.Mapping.empty(where)
            .with("from", plain(range.group(1)))
            .with("to", plain(range.group(2)));
    if (range.group(3) == null) {
      return mapping;
    }
    BigDecimal span = new BigDecimal(range.group(2)).subtract(new BigDecimal(range.group(1)));
    // MATLAB and Julia put the step in the middle; that must not pass for a sweep of one point.
    if (span.signum() != 0 && new BigDecimal(range.group(3)).abs().compareTo(span.abs()) > 0) {
      throw where.refuse(
          "a range is FROM:TO:STEP, and this step is longer than the range. Did you mean %s:%s:%s?"
              .formatted(range.group(1), range.group(3), range.group(2)));
    }
    return mapping.with("step", plain(range.group(3)));
  }

  private Node list(List<String> items) {
    return new Node.Sequence(
        items.stream().filter(item -> !item.isBlank()).map(this::plain).toList(), where);
  }

  private Node plain(String text) {
    return Node.Scalar.plain(text.strip(), where);
  }

  private static boolean isPair(String word) {
    return PAIR.matcher(word).matches();
  }
}
