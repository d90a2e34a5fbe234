package org.binsense.shell.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.PluginService;

/**
 * The words that can stand at a place in {@code set} and {@code pipeline}, from the plug-ins'
 * declarations. Each method takes the words before that place and the start of the word there.
 */
public final class DraftCompleter {
  private static final Pattern LAST_PAIR = Pattern.compile(".*?([\\w.-]+)=[^=]*");

  private final PluginService plugins;
  private final DescriptorDraft draft;

  public DraftCompleter(PluginService plugins, DescriptorDraft draft) {
    this.plugins = plugins;
    this.draft = draft;
  }

  public boolean isKey(String word) {
    return keys().containsKey(word);
  }

  /** Returns the plug-ins' names, with versions where a name has several. */
  public List<String> plugins(List<PluginKind<?>> kinds) {
    Set<String> names = new LinkedHashSet<>();
    List<PluginInfo> all =
        plugins.list().stream().filter(plugin -> kinds.contains(plugin.kind())).toList();
    for (PluginInfo plugin : all) {
      names.add(plugin.name());
      if (all.stream().filter(other -> other.matches(plugin.name())).count() > 1) {
        names.add(plugin.name() + "@" + plugin.version());
      }
    }
    return List.copyOf(names);
  }

  public List<String> ofPipeline(List<String> before, String word) {
    if (before.isEmpty()) {
      return draft.descriptor().pipelines();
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
    kinds.stream()
        .flatMap(kind -> plugins.find(kind, name).stream())
        .flatMap(plugin -> plugin.parameters().stream())
        .forEach(spec -> keys.put(spec.key(), spec.knownValues()));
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

  private Map<String, List<String>> keys() {
    return draft.descriptor().settableKeys();
  }

  private static List<PluginKind<?>> kindAt(int stage) {
    return List.of(stage == 0 ? PluginKind.MATRIX : PluginKind.DECODER);
  }
}
