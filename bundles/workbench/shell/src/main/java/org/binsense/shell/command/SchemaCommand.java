package org.binsense.shell.command;

import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.ExitCode;
import org.binsense.shell.console.PluginErrorAlerts;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Prints the JSON Schema of descriptors, for completion in an editor.")
final class SchemaCommand extends BaseCommand {
  SchemaCommand(CommandContext context) {
    super(context);
  }

  @Override
  protected int execute() {
    new PluginErrorAlerts(context).poll();
    console().print(context.runs().descriptorSchema());
    return ExitCode.DONE;
  }
}
