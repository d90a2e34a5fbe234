package org.binsense.shell;

import java.util.List;
import org.binsense.common.TextTable;
import org.binsense.runner.registry.Plugin;
import picocli.CommandLine.Command;

@Command(
    name = "list",
    description = "Lists the matrices, decoders, codes and experiments, and any faults.")
final class ListCommand extends BaseCommand {
  ListCommand(CommandContext context) {
    super(context);
  }

  @Override
  int execute() {
    var table = new TextTable().add("KIND", "NAME", "VERSION", "BUNDLE", "DESCRIPTION");
    for (Plugin<?> plugin : context.catalog().plugins()) {
      Plugin.Label label = plugin.label();
      table.add(
          plugin.kind().toString(),
          label.name(),
          label.version().toString(),
          label.bundle(),
          label.description());
    }
    console().print(table.toString());
    List<String> faults = context.workbench().faults();
    if (!faults.isEmpty()) {
      console().print("\nNot in service:");
      faults.forEach(fault -> console().print(fault.indent(2)));
    }
    return ExitCode.DONE;
  }
}
