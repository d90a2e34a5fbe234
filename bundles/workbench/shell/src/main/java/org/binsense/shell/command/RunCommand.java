package org.binsense.shell.command;

import java.nio.file.Path;
import java.util.List;
import org.binsense.common.CommandLines;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs a descriptor. The same command again goes on where it stopped.")
final class RunCommand extends AbstractRunCommand {
  @Parameters(paramLabel = "DESCRIPTOR", description = "A YAML or JSON file.")
  Path file = Path.of("");

  @Override
  protected int execute() throws InterruptedException {
    Path folder = folder(file);
    String command = CommandLines.of(words(List.of(file.toString()), folder));
    return runInForeground(
        file, () -> context().runs().readDescriptor(file), options(folder, command), loadPlugins());
  }
}
