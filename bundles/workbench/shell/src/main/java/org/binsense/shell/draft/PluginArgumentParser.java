package org.binsense.shell.draft;

import java.util.List;
import org.binsense.api.workbench.PluginChoice;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Setting;
import org.binsense.common.SourceLocation;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.plan.PluginSpec;
import org.binsense.runner.registry.PluginRegistry;

/** Reads one plug-in that a command names as {@code NAME} or {@code NAME:KEY=VALUE,...}. */
public final class PluginArgumentParser {
  private PluginArgumentParser() {}

  /** Reads the word. The origin is how messages name its place, as in {@code --decoder bp}. */
  public static PluginChoice parse(String word, String origin) {
    return ShorthandParser.plugin(word, origin);
  }

  /** Each setting is a further {@code KEY=VALUE}. */
  public static <F> ConfiguredPlugin<F> bind(
      PluginKind<F> kind,
      String word,
      List<String> settings,
      SourceLocation where,
      PluginRegistry catalog) {
    PluginChoice choice = parse(word, where.text());
    for (String setting : settings) {
      choice = choice.with(Setting.parse(setting));
    }
    PluginSpec<F> spec = PluginSpec.of(kind, choice);
    return spec.bind(spec.find(catalog));
  }
}
