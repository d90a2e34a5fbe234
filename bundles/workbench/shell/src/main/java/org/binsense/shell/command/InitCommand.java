package org.binsense.shell.command;

import java.nio.file.Path;
import org.binsense.api.workbench.WorkspaceService;
import org.binsense.shell.console.ExitCode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description = "Lays out a workspace with the shipped descriptors. It changes no file.")
final class InitCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR", arity = "0..1", description = "Default: the current folder.")
  Path folder = Path.of("");

  @Override
  protected int execute() {
    WorkspaceService.Changes changes = service(WorkspaceService.class).init(folder);
    changes.written().forEach(file -> print("wrote " + file));
    changes.kept().forEach(file -> print("kept  " + file));
    print("\nTry, from that workspace: binsense run experiments/quickstart.yaml");
    return ExitCode.DONE;
  }
}
