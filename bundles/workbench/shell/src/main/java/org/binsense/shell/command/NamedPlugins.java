package org.binsense.shell.command;

import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.PluginService;
import org.binsense.common.SpellingHints;
import org.binsense.shell.console.PluginErrorAlerts;

/** Finds plug-ins by a name typed without its kind. */
final class NamedPlugins {
  private NamedPlugins() {}

  /** Returns one plug-in of each kind that has the name, and at least one. */
  static List<PluginInfo> find(PluginService plugins, String name, PluginErrorAlerts alerts) {

    List<PluginInfo> found =
        PluginKind.ALL.stream().flatMap(kind -> plugins.find(kind, name).stream()).toList();
    if (found.isEmpty()) {
      alerts.poll();
      List<String> known =
          plugins.list().stream()
              .map(plugin -> plugin.name() + (name.contains("@") ? "@" + plugin.version() : ""))
              .toList();
      String remedy =
          name.matches(".*\\.(jar|java)")
              ? "Give its name as 'binsense list' shows it, and its folder with --plugins."
              : SpellingHints.hint(name, known);
      throw new BadInputException(
          "there is no plug-in " + SpellingHints.quote(name) + ". " + remedy);
    }
    return found;
  }
}
