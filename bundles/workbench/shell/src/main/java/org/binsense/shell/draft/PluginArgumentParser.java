package org.binsense.shell.draft;

import java.util.List;
import org.binsense.api.workbench.PluginChoice;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.runner.yaml.Node;
import org.binsense.runner.yaml.SourceLocation;
import org.binsense.runner.yaml.YamlWriter;

/** Binds one plug-in that a command names as {@code NAME} or {@code NAME:KEY=VALUE,...}. */
public final class PluginArgumentParser {
  private PluginArgumentParser() {}

  /** Reads the word. The origin is how messages name its place, as in {@code --decoder bp}. */
  public static PluginChoice parse(String word, String origin) {
    var where = new SourceLocation(origin);
    Node node = new ShorthandParser(where).stage(word);
    String yaml = YamlWriter.write(Node.Mapping.empty(where).with("a", node));
    return new PluginChoice(yaml.substring(yaml.indexOf(':') + 1).strip(), List.of(), origin);
  }

  /** Each setting is a further {@code KEY=VALUE}. */
  public static <F> ConfiguredPlugin<F> bind(
      PluginKind<F> kind,
      String word,
      List<String> settings,
      SourceLocation where,
      PluginRegistry catalog) {
    PluginSpec<F> written = PluginSpec.read(kind, new ShorthandParser(where).stage(word));
    Node.Mapping values = written.parameters();
    for (String setting : settings) {
      values = DescriptorOverride.of(Setting.parse(setting)).applyTo(values);
    }
    var stage = new PluginSpec<>(kind, written.name(), values);
    return stage.bind(stage.find(catalog));
  }
}
