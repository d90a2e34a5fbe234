package org.binsense.shell;

import org.binsense.runner.plan.DescriptorSchema;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Prints the JSON Schema of descriptors, for completion in an editor.")
final class SchemaCommand extends BaseCommand {
  SchemaCommand(CommandContext context) {
    super(context);
  }

  @Override
  int execute() {
    new FaultAlerts(context).poll();
    console().print(DescriptorSchema.of(context.catalog()));
    return ExitCode.DONE;
  }
}
