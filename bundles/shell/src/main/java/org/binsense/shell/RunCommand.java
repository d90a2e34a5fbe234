package org.binsense.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.binsense.runner.plan.Descriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.yaml.Assignment;
import org.binsense.store.BadInputException;
import org.binsense.store.CommandLines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Runs a descriptor. The same command again goes on where it stopped.")
final class RunCommand extends BaseCommand {
  private static final int MOST_THREADS = 4096;

  @Parameters(paramLabel = "DESCRIPTOR", description = "A YAML or JSON file.")
  Path file = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run's folder. Default: results/NAME in the workspace.")
  @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. It changes no count.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Change the descriptor, as in trials=20, 'k=[50, 100]' or pipelines.NAME.matrix.degree=8.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--only",
      paramLabel = "PIPELINE",
      description = "Run this pipeline and no others. May be repeated.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--watch",
      description = "Then run again whatever a changed plug-in or descriptor affects.")
  boolean watch;

  RunCommand(Context context) {
    super(context);
  }

  @Override
  int execute() throws InterruptedException {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MOST_THREADS + ", not " + threads + ".");
    }
    var alerts = new FaultAlerts(context);
    alerts.poll();
    var request = new Run.Request(folder(), threads, commandLine(), watch);
    if (watch) {
      return new Watch(context, alerts, file, this::plan, request).forever();
    }
    Run run = Run.start(context, plan(), request);
    run.follow(alerts, () -> false);
    return run.conclude();
  }

  private Plan plan() {
    Descriptor descriptor = Descriptor.read(file);
    for (String setting : settings) {
      descriptor = descriptor.with(Assignment.parse(setting));
    }
    return Plan.of(descriptor, only, context.catalog());
  }

  private Path folder() {
    if (out != null) {
      return out;
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    Path folder = context.workbench().workspace().resolve("results").resolve(name);
    Path here = Path.of("").toAbsolutePath();
    return folder.startsWith(here) ? here.relativize(folder) : folder;
  }

  private String commandLine() {
    List<String> words =
        new ArrayList<>(List.of("run", file.toString(), "--out", folder().toString()));
    settings.forEach(setting -> words.addAll(List.of("--set", setting)));
    only.forEach(pipeline -> words.addAll(List.of("--only", pipeline)));
    if (plugins != null) {
      words.addAll(List.of("--plugins", plugins.toString()));
    }
    return CommandLines.of(words);
  }
}
