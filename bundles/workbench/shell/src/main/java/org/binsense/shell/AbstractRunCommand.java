package org.binsense.shell;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Setting;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.yaml.DescriptorOverride;
import org.binsense.store.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options and the work that {@code run} has both on the command line and in the shell. */
public abstract class AbstractRunCommand extends BaseCommand {
  private static final int MAX_THREADS = 4096;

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
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Do only share I of N, by default into results/NAME/shard-I-of-N. 'merge' joins them.")
  @Nullable String shard;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Compute on Apache Spark, as in spark://HOST:7077. It changes no count.")
  @Nullable String spark;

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
  protected boolean watch;

  protected AbstractRunCommand(CommandContext context) {
    super(context);
  }

  /** Finds the descriptor, runs it, and returns the exit status. */
  protected abstract int run() throws InterruptedException;

  @Override
  final int execute() throws InterruptedException {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    if (spark != null && watch) {
      throw new BadInputException(
          "--watch cannot follow changes on Spark's executors. Leave out --watch or --spark.");
    }
    return run();
  }

  /** Runs a descriptor to its end, or with {@code --watch} until Ctrl-C. */
  protected final int follow(
      Path file, Supplier<ParsedDescriptor> reader, RunHandle.Request request, FaultAlerts alerts)
      throws InterruptedException {
    alerts.poll();
    if (watch) {
      return new WatchLoop(context, alerts, file, () -> plan(reader.get()), request).forever();
    }
    RunHandle run = RunHandle.start(context, plan(reader.get()), request);
    run.follow(alerts, () -> false);
    return run.conclude();
  }

  protected final Plan plan(ParsedDescriptor written) {
    ParsedDescriptor descriptor = written;
    for (String setting : settings) {
      descriptor = descriptor.with(DescriptorOverride.of(Setting.parse(setting)));
    }
    return Plan.of(descriptor, only, context.catalog());
  }

  protected final RunHandle.Request request(Path folder, String command, boolean patient) {
    String venue = spark == null ? "" : spark;
    return new RunHandle.Request(folder, threads, venue, shard(), command, patient || watch);
  }

  private Shard shard() {
    return shard == null ? Shard.WHOLE : Shard.parse(shard);
  }

  /** Returns {@code --out}, or else the workspace's folder for a descriptor of this name. */
  protected final Path folder(Path file) {
    if (out != null) {
      return out;
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    Path folder = context.workbench().workspace().resolve("results").resolve(name);
    if (shard != null) {
      folder = folder.resolve("shard-" + shard().index() + "-of-" + shard().count());
    }
    Path here = Path.of("").toAbsolutePath();
    return folder.startsWith(here) ? here.relativize(folder) : folder;
  }

  /** Returns the words that repeat this run: {@code run}, its arguments, and the options. */
  protected final List<String> words(List<String> arguments, Path folder) {
    List<String> words = new ArrayList<>(List.of("run"));
    words.addAll(arguments);
    words.addAll(List.of("--out", folder.toString()));
    if (shard != null) {
      words.addAll(List.of("--shard", shard().toString()));
    }
    settings.forEach(setting -> words.addAll(List.of("--set", setting)));
    only.forEach(pipeline -> words.addAll(List.of("--only", pipeline)));
    if (!pluginFolder().equals(context.workbench().workspace().resolve("plugins"))) {
      words.addAll(List.of("--plugins", pluginFolder().toString()));
    }
    return words;
  }
}
