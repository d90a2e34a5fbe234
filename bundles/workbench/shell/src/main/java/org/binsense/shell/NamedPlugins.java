package org.binsense.shell;

import java.util.ArrayList;
import java.util.List;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.catalog.Kind;
import org.binsense.runner.catalog.Names;
import org.binsense.runner.catalog.Plugin;
import org.binsense.store.BadInputException;

/** Finds plug-ins by a name typed without its kind. */
final class NamedPlugins {
  private NamedPlugins() {}

  /** Returns one plug-in of each kind that has the name, and at least one. */
  static List<Plugin<?>> find(Context context, String name) {
    Catalog catalog = context.catalog();
    List<Plugin<?>> found = new ArrayList<>();
    Kind.ALL.forEach(kind -> catalog.find(kind, name).ifPresent(found::add));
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
                  Names.quote(name),
                  name.matches(".*\\.(jar|java)")
                      ? "Give its name as 'binsense list' shows it, and its folder with --plugins."
                      : Names.hint(name, known)));
    }
    return found;
  }
}
