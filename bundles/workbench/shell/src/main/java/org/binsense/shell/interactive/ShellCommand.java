package org.binsense.shell.interactive;

import java.io.IOException;
import java.nio.file.Path;
import org.binsense.shell.command.BaseCommand;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "shell", description = "Starts the shell: a terminal, or commands piped in.")
public final class ShellCommand extends BaseCommand {
  @Parameters(
      paramLabel = "SCRIPT",
      arity = "0..1",
      description = "A file of commands. Default: standard input.")
  @Nullable Path script;

  @Override
  protected int execute() throws IOException {
    loadPlugins();
    var inside = context().with(console(), pluginFolder());
    if (script != null) {
      return Script.ofFile(inside, script);
    }
    return Boolean.getBoolean("binsense.terminal.stdin")
        ? Prompt.run(inside)
        : Script.ofStandardInput(inside);
  }
}
