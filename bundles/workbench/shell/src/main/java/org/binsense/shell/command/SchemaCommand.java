package org.binsense.shell.command;

import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Prints the JSON Schema of descriptors, for completion in an editor.")
final class SchemaCommand extends BaseCommand {
  @Override
  protected int execute() {
    loadPlugins().poll();
    print(context().runs().descriptorSchema());
    return ExitCode.DONE;
  }
}
