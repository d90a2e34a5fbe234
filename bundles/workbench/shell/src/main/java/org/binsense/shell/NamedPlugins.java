package org.binsense.shell;

import java.util.ArrayList;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.PluginKind;
import org.binsense.common.SpellingHints;
import org.binsense.runner.registry.Plugin;
import org.binsense.runner.registry.PluginRegistry;

/** Finds plug-ins by a name typed without its kind. */
final class NamedPlugins {
  private NamedPlugins() {}

  /** Returns one plug-in of each kind that has the name, and at least one. */
  static List<Plugin<?>> find(CommandContext context, String name) {
    PluginRegistry catalog = context.catalog();
    List<Plugin<?>> found = new ArrayList<>();
    PluginKind.ALL.forEach(kind -> catalog.find(kind, name).ifPresent(found::add));
    if (found.isEmpty()) {
      new FaultAlerts(context).poll();
      List<String> known =
          catalog.plugins().stream()
              .map(
                  plugin ->
                      plugin.name() + (name.contains("@") ? "@" + plugin.label().version() : ""))
              .toList();
      throw new BadInputException(
          "there is no plug-in %s. %s"
              .formatted(
                  SpellingHints.quote(name),
                  name.matches(".*\\.(jar|java)")
                      ? "Give its name as 'binsense list' shows it, and its folder with --plugins."
                      : SpellingHints.hint(name, known)));
    }
    return found;
  }
}
