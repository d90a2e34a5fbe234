package org.binsense.shell;

import java.util.List;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.common.TextTable;
import picocli.CommandLine.Command;

@Command(
    name = "list",
    description = "Lists the matrices, decoders, codes and experiments, and any faults.")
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
    List<String> faults = context.plugins().errors();
    if (!faults.isEmpty()) {
      console().print("\nNot in service:");
      faults.forEach(fault -> console().print(fault.indent(2)));
    }
    return ExitCode.DONE;
  }
}
