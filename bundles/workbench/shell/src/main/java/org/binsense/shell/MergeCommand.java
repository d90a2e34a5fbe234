package org.binsense.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.binsense.common.CommandLines;
import org.binsense.distributed.merge.RunMerger;
import org.binsense.report.Reports;
import org.binsense.runner.registry.PluginRegistry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Joins the shards of a run into one folder, which 'run' can go on with.",
    footer =
        "%nThe status is 1 if rows lack trials, a pipeline failed, or copies of a trial disagree.")
final class MergeCommand extends BaseCommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "A shard, a whole run or an earlier merge, in any order. It is only read.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The merged folder. It may hold trials of the same run already.")
  Path out = Path.of("");

  @Option(
      names = "--allow-missing",
      description = "Missing trials alone leave the status 0, for a script that goes on to 'run'.")
  boolean allowMissing;

  private boolean pluginsLoaded;

  MergeCommand(CommandContext context) {
    super(context);
  }

  @Override
  boolean needsPlugins() {
    return false;
  }

  @Override
  protected int execute() {
    List<String> words = new ArrayList<>(List.of("merge"));
    folders.stream().map(Path::toString).sorted().forEach(words::add);
    words.addAll(List.of("--out", out.toString()));
    RunMerger.Ending ending =
        RunMerger.of(folders, out)
            .write(CommandLines.of(words), this::catalog, stored -> Reports.write(out));
    console().print(Reports.summary(out));
    ending.notices().forEach(console()::notice);
    console()
        .notice(
            String.format(
                Locale.ROOT,
                "merged %,d folder%s%s; see %s",
                ending.folders(),
                ending.folders() == 1 ? "" : "s",
                ending.repeated() == 0
                    ? ""
                    : String.format(
                        Locale.ROOT, ", counting repeated trials (%,d) once", ending.repeated()),
                out.resolve("report.html")));
    return ending.complete() || (allowMissing && ending.sound()) ? ExitCode.DONE : ExitCode.FAILED;
  }

  private PluginRegistry catalog() {
    if (!pluginsLoaded) {
      context.plugins().watch(pluginFolder());
      pluginsLoaded = true;
    }
    return context.service(PluginRegistry.class);
  }
}
