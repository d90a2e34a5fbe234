package org.binsense.shell.command;

import java.util.List;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.common.TextTable;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;

@Command(
    name = "list",
    description =
        "Lists the matrices, decoders, codes and experiments, and any that cannot be loaded.")
final class ListCommand extends BaseCommand {
  @Override
  protected int execute() {
    loadPlugins();
    var table = new TextTable().add("KIND", "NAME", "VERSION", "BUNDLE", "DESCRIPTION");
    for (PluginInfo plugin : context().plugins().list()) {
      table.add(
          plugin.kind().toString(),
          plugin.name(),
          plugin.version(),
          plugin.bundle(),
          plugin.description());
    }
    print(table.toString());
    List<String> errors = context().plugins().errors();
    if (!errors.isEmpty()) {
      print("\nNot in service:");
      errors.forEach(error -> print(error.indent(2)));
    }
    return ExitCode.DONE;
  }
}
