package org.binsense.shell.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.RunOptions;
import org.binsense.api.workbench.RunService;
import org.binsense.api.workbench.Setting;
import org.binsense.shell.console.ExitCode;
import org.binsense.shell.console.PluginErrorAlerts;
import org.binsense.shell.console.RunDisplay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options and the work that {@code run} has both on the command line and in the shell. */
public abstract class AbstractRunCommand extends BaseCommand {
  private static final long WATCH_POLL_MILLIS = 40;
  private static final Pattern SHARD = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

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
          "Do only shard I of N, by default into results/NAME/shard-I-of-N. 'merge' joins them.")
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

  /** Returns the descriptor with the effect of each {@code --set}. */
  protected final Descriptor withSettings(Descriptor written) {
    Descriptor descriptor = written;
    for (String setting : settings) {
      descriptor = descriptor.with(Setting.parse(setting));
    }
    return descriptor;
  }

  protected final RunOptions options(Path folder, String command) {
    RunOptions options =
        RunOptions.into(folder)
            .withThreads(threads)
            .withPipelines(only)
            .withShard(shardPart(1), shardPart(2))
            .withCommand(command)
            .withNotices(this::notice);
    return spark == null ? options : options.withSpark(spark);
  }

  /** Returns the first or the second number of {@code --shard I/N}. */
  private int shardPart(int group) {
    Matcher matcher = SHARD.matcher(shard == null ? "1/1" : shard);
    if (!matcher.matches()) {
      throw new BadInputException(
          "--shard must be I/N, as in 2/8 for the second of eight shards, not '" + shard + "'.");
    }
    return Integer.parseInt(matcher.group(group));
  }

  /** Runs a descriptor to its end, or with {@code --watch} until Ctrl-C. */
  protected final int runInForeground(
      Path file, Supplier<Descriptor> reader, RunOptions options, PluginErrorAlerts alerts)
      throws InterruptedException {
    alerts.poll();
    if (watch) {
      return watch(
          file,
          context().runs().watch(file, () -> withSettings(reader.get()), options),
          options.folder(),
          alerts);
    }
    var display =
        new RunDisplay(
            context().runs().start(withSettings(reader.get()), options),
            options.folder(),
            console());
    return display.printEnd(follow(display, alerts, () -> false));
  }

  /** Returns only at Ctrl-C, or if there is nothing to watch. */
  private int watch(Path file, RunService.Watch inputs, Path folder, PluginErrorAlerts alerts)
      throws InterruptedException {
    boolean hasRun = false;
    while (true) {
      try {
        var display = new RunDisplay(inputs.start(), folder, console());
        hasRun = true;
        boolean interrupted = follow(display, alerts, inputs::haveFilesChanged);
        if (interrupted || !inputs.haveFilesChanged()) {
          display.printEnd(inputs::describeChanges, interrupted);
        }
        if (interrupted) {
          return ExitCode.INTERRUPTED;
        }
      } catch (BadInputException e) {
        if (!hasRun && !Files.isRegularFile(file)) {
          throw e;
        }
        notice(String.valueOf(e.getMessage()));
      }
      if (!inputs.hasChanged()) {
        notice("watching " + file + " and the plug-ins; Ctrl-C ends");
      }
      while (!inputs.hasChanged()) {
        Thread.sleep(WATCH_POLL_MILLIS);
        alerts.poll();
      }
    }
  }

  /** Shows progress until the run ends, is outdated, or gets Ctrl-C, and tells if it got Ctrl-C. */
  private static boolean follow(
      RunDisplay display, PluginErrorAlerts alerts, BooleanSupplier outdated) {
    try {
      display.showUntil(
          () -> {
            alerts.poll();
            return outdated.getAsBoolean();
          });
      return display.stop();
    } catch (InterruptedException e) {
      display.stop();
      return true;
    }
  }

  /** Returns {@code --out}, or else the workspace's folder for a descriptor of this name. */
  protected final Path folder(Path file) {
    if (out != null) {
      return out;
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    Path folder = context().workspace().resolve("results").resolve(name);
    if (shard != null) {
      folder = folder.resolve("shard-" + shardPart(1) + "-of-" + shardPart(2));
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
      words.addAll(List.of("--shard", shard));
    }
    settings.forEach(setting -> words.addAll(List.of("--set", setting)));
    only.forEach(pipeline -> words.addAll(List.of("--only", pipeline)));
    if (!pluginFolder().equals(context().workspace().resolve("plugins"))) {
      words.addAll(List.of("--plugins", pluginFolder().toString()));
    }
    return words;
  }
}
