package org.binsense.shell.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.registry.DescriptorKeys;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.Node;

/**
 * The words that can stand at a place in {@code set} and {@code pipeline}, from the plug-ins'
 * declarations. Each method takes the words before that place and the start of the word there.
 */
public final class DraftCompleter {
  private static final Pattern LAST_PAIR = Pattern.compile(".*?([\\w.-]+)=[^=]*");

  private final PluginRegistry catalog;
  private final DescriptorDraft draft;

  public DraftCompleter(PluginRegistry catalog, DescriptorDraft draft) {
    this.catalog = catalog;
    this.draft = draft;
  }

  public boolean isKey(String word) {
    return keys().containsKey(word);
  }

  /** Returns the plug-ins' names, with versions where a name has several. */
  public List<String> plugins(List<PluginKind<?>> kinds) {
    List<String> names = new ArrayList<>();
    for (PluginKind<?> kind : kinds) {
      var plugins = catalog.plugins(kind);
      for (var plugin : plugins) {
        names.add(plugin.name());
        if (plugins.stream().filter(other -> other.name().equals(plugin.name())).count() > 1) {
          names.add(plugin.name() + "@" + plugin.label().version());
        }
      }
    }
    return names.stream().distinct().toList();
  }

  public List<String> ofPipeline(List<String> before, String word) {
    if (before.isEmpty()) {
      return draft.pipelines();
    }
    List<String> stages =
        before.stream().skip(1).filter(one -> !one.matches("[\\w.-]+=.*")).toList();
    int colon = word.indexOf(':');
    if (colon > 0) {
      String name = word.substring(0, colon);
      return ofParameter(kindAt(stages.size()), name, word.substring(colon + 1)).stream()
          .map(rest -> name + ":" + rest)
          .toList();
    }
    List<String> words = new ArrayList<>(plugins(kindAt(stages.size())));
    if (!stages.isEmpty()) {
      String last = stages.get(stages.size() - 1).split(":", 2)[0];
      words.addAll(ofParameter(kindAt(stages.size() - 1), last, word));
    }
    return words;
  }

  public List<String> ofSet(List<String> before, String word) {
    if ((before.isEmpty() ? word : before.get(0)).contains("=")) {
      return ofAssignment(word);
    }
    if (before.isEmpty()) {
      return upToDot(keys().keySet().stream(), word);
    }
    String key = before.get(0);
    List<String> words = new ArrayList<>(keys().getOrDefault(key, List.of()));
    keys().keySet().stream()
        .filter(path -> path.startsWith(key + "."))
        .forEach(path -> words.add(path.substring(key.length() + 1) + "="));
    return words;
  }

  /** Completes {@code KEY=VALUE} for the draft. */
  public List<String> ofAssignment(String word) {
    return upToDot(pairs(keys(), word).stream(), word);
  }

  /** Completes {@code KEY=VALUE,KEY=VALUE} for a plug-in. */
  public List<String> ofParameter(List<PluginKind<?>> kinds, String name, String word) {
    Map<String, List<String>> keys = new LinkedHashMap<>();
    kinds.forEach(kind -> add(keys, "", specs(kind, name)));
    return pairs(keys, word);
  }

  private static List<String> pairs(Map<String, List<String>> keys, String word) {
    String head = word.replaceFirst("[^,=]*$", "");
    List<String> words = new ArrayList<>();
    Matcher pair = LAST_PAIR.matcher(word);
    if (pair.matches()) {
      keys.getOrDefault(pair.group(1), List.of()).forEach(value -> words.add(head + value));
    }
    if (!head.endsWith("=")) {
      keys.keySet().stream()
          .filter(key -> !("," + head).contains("," + key + "="))
          .forEach(key -> words.add(head + key + "="));
    }
    return words;
  }

  /** Offers a dotted key one part at a time, and a key before the longer ones that it starts. */
  private static List<String> upToDot(Stream<String> words, String typed) {
    List<String> cut =
        words
            .map(
                word -> {
                  int dot = word.indexOf('.', typed.length());
                  return dot < 0 ? word : word.substring(0, dot + 1);
                })
            .distinct()
            .toList();
    return cut.stream()
        .filter(word -> !word.endsWith(".") || !cut.contains(word.replaceFirst(".$", "")))
        .toList();
  }

  /** Returns every key that {@code set} takes now, with its values if they are few. */
  private Map<String, List<String>> keys() {
    Map<String, List<String>> keys = new LinkedHashMap<>();
    add(keys, "", DescriptorKeys.TOP);
    keys.put(DescriptorKeys.EXPERIMENT.key(), plugins(List.of(PluginKind.EXPERIMENT)));
    add(keys, "", specs(PluginKind.EXPERIMENT, draft.experiment()));
    add(keys, DescriptorKeys.TRIALS.key() + ".", DescriptorKeys.OF_TRIALS);
    add(keys, DescriptorKeys.TARGET.key() + ".", DescriptorKeys.OF_TARGET);
    if (draft.descriptor().root().get(DescriptorKeys.PIPELINES).orElse(null)
        instanceof Node.Mapping all) {
      for (Node.Entry entry : all.entries()) {
        if (entry.value() instanceof Node.Mapping parts) {
          addPipeline(keys, DescriptorKeys.PIPELINES + "." + entry.key() + ".", parts);
        }
      }
    }
    return keys;
  }

  private void addPipeline(Map<String, List<String>> keys, String path, Node.Mapping parts) {
    String matrix =
        PluginSpec.read(PluginKind.MATRIX, parts.get(ShorthandParser.MATRIX).orElseThrow())
            .name()
            .text();
    add(keys, path + ShorthandParser.MATRIX + ".", specs(PluginKind.MATRIX, matrix));
    if (parts.get(ShorthandParser.DECODERS).orElseThrow() instanceof Node.Sequence chain) {
      for (Node stage : chain.items()) {
        String name = PluginSpec.read(PluginKind.DECODER, stage).name().text();
        add(
            keys,
            path + ShorthandParser.DECODERS + "." + name + ".",
            specs(PluginKind.DECODER, name));
      }
    }
  }

  private static void add(Map<String, List<String>> keys, String path, List<ParameterSpec> specs) {
    for (ParameterSpec spec : specs) {
      boolean flag = spec.type() == ParameterSpec.Type.BOOLEAN;
      keys.put(path + spec.key(), flag ? List.of("true", "false") : spec.choices());
    }
  }

  private List<ParameterSpec> specs(PluginKind<?> kind, String name) {
    return catalog.find(kind, name).map(PluginSpec::specs).orElse(List.of());
  }

  private static List<PluginKind<?>> kindAt(int stage) {
    return List.of(stage == 0 ? PluginKind.MATRIX : PluginKind.DECODER);
  }
}
