package org.binsense.shell;

import java.io.IOException;
import java.nio.file.Path;
import org.binsense.api.BadInputException;
import org.binsense.scaffold.NewWorkspace;
import org.binsense.scaffold.ScaffoldException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Lays out a workspace with the shipped descriptors. It changes no file.")
final class InitCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR", arity = "0..1", description = "Default: the current folder.")
  Path folder = Path.of("");

  InitCommand(CommandContext context) {
    super(context);
  }

  @Override
  boolean needsPlugins() {
    return false;
  }

  @Override
  protected int execute() throws IOException {
    try {
      NewWorkspace workspace =
          NewWorkspace.layOut(folder, Path.of(context.bundles().getProperty("binsense.home")));
      workspace.written().forEach(file -> console().print("wrote " + file));
      workspace.kept().forEach(file -> console().print("kept  " + file));
    } catch (ScaffoldException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    console().print("\nTry, from that workspace: binsense run experiments/quickstart.yaml");
    return ExitCode.DONE;
  }
}
