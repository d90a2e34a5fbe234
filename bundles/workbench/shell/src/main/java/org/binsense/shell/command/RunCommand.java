package org.binsense.shell.command;

import java.nio.file.Path;
import java.util.List;
import org.binsense.common.CommandLines;
import org.binsense.shell.console.CommandContext;
import org.binsense.shell.console.PluginErrorAlerts;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs a descriptor. The same command again goes on where it stopped.")
final class RunCommand extends AbstractRunCommand {
  @Parameters(paramLabel = "DESCRIPTOR", description = "A YAML or JSON file.")
  Path file = Path.of("");

  RunCommand(CommandContext context) {
    super(context);
  }

  @Override
  protected int execute() throws InterruptedException {
    Path folder = folder(file);
    String command = CommandLines.of(words(List.of(file.toString()), folder));
    return runInForeground(
        file,
        () -> context.runs().readDescriptor(file),
        options(folder, command),
        new PluginErrorAlerts(context));
  }
}
