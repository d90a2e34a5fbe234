package org.binsense.shell.command;

import java.util.List;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.common.TextTable;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;

@Command(
    name = "list",
    description =
        "Lists the matrices, decoders, codes and experiments, and any that cannot be loaded.")
final class ListCommand extends BaseCommand {
  ListCommand(CommandContext context) {
    super(context);
  }

  @Override
  protected int execute() {
    var table = new TextTable().add("KIND", "NAME", "VERSION", "BUNDLE", "DESCRIPTION");
    for (PluginInfo plugin : context.plugins().list()) {
      table.add(
          plugin.kind().toString(),
          plugin.name(),
          plugin.version(),
          plugin.bundle(),
          plugin.description());
    }
    console().print(table.toString());
    List<String> errors = context.plugins().errors();
    if (!errors.isEmpty()) {
      console().print("\nNot in service:");
      errors.forEach(error -> console().print(error.indent(2)));
    }
    return ExitCode.DONE;
  }
}
