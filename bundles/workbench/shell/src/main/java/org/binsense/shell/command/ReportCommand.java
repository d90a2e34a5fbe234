package org.binsense.shell.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.api.workbench.ResultsService;
import org.binsense.shell.console.ExitCode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "report",
    description = "Makes the tables, plots and page of one run, or of several in one picture.")
final class ReportCommand extends BaseCommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A run's folder. The run may still be going.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Where to write. Default: the run's folder; for several, results/combined in the workspace.")
  @Nullable Path out;

  @Override
  protected int execute() {
    Path target = target();
    ResultsService results = service(ResultsService.class);
    results.writeReport(folders, target);
    String gap = "";
    for (Path folder : folders) {
      String heading = folders.size() == 1 ? "" : gap + folder + ":\n";
      print(heading + results.open(folder).summary());
      gap = "\n";
    }
    notice("see " + target.resolve("report.html"));
    return ExitCode.DONE;
  }

  private Path target() {
    if (out != null) {
      return out;
    }
    return folders.size() == 1
        ? folders.get(0)
        : context().workspace().resolve("results").resolve("combined");
  }
}
