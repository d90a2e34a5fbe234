package org.binsense.shell;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.binsense.api.BadInputException;
import org.binsense.common.MessageFormats;
import org.binsense.common.TextTable;
import org.binsense.runner.service.Replay;
import org.binsense.shell.export.Export;
import org.binsense.store.SweepPoint;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Computes one trial of a run again, and can export its problem.")
final class ReplayCommand extends BaseCommand {
  @Parameters(paramLabel = "DIR", description = "The run's folder.")
  Path folder = Path.of("");

  @Option(
      names = "--pipeline",
      paramLabel = "P",
      required = true,
      description = "The pipeline's name.")
  String pipeline = "";

  @Option(names = "--k", paramLabel = "K", description = "The point's k, if the run has several.")
  @Nullable Double k;

  @Option(
      names = "--ebn0",
      paramLabel = "E",
      description = "The point's Eb/N0, if the run has several.")
  @Nullable Double ebn0;

  @Option(
      names = "--at",
      paramLabel = "KEY=VALUE",
      description = "The point's value of any other swept parameter.")
  Map<String, Double> others = new LinkedHashMap<>();

  @Option(
      names = "--trial",
      paramLabel = "T",
      required = true,
      description = "The trial's number, from 0.")
  long trial;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Write the matrix, signal and measurements here.")
  @Nullable Path export;

  @Option(
      names = "--format",
      paramLabel = "npy|mtx",
      description =
          "The format of all exported files. Default: mtx for a sparse matrix, npy for the rest.")
  Export.@Nullable Format format;

  ReplayCommand(CommandContext context) {
    super(context);
  }

  @Override
  int execute() {
    if (trial < 0 || trial == Long.MAX_VALUE) {
      throw new BadInputException("--trial counts from 0, so it cannot be " + trial + ".");
    }
    new FaultAlerts(context).poll();
    Replay replay = Replay.of(folder, pipeline, place(), trial, context.catalog());
    for (Path file : replay.changedFiles()) {
      console().notice(file + " has changed since the run, so this is not the run's trial");
    }
    Replay.Ending ending = replay.run(Thread.currentThread()::isInterrupted);
    console().print("trial %s of %s at %s".formatted(trial, pipeline, replay.point()));
    int status = ExitCode.FAILED;
    if (ending instanceof Replay.Finished finished) {
      status = show(finished.trial(), replay);
    } else if (ending instanceof Replay.Failed failed) {
      console().notice(String.valueOf(failed.fault().getMessage()));
      // Whoever replays a failure is after the place in the plug-in's code.
      if (failed.fault().getCause() != null && replay.changedFiles().isEmpty()) {
        failed.fault().getCause().printStackTrace(console().err());
      }
    }
    if (export != null) {
      new Export(export, format)
          .write(replay.matrices(), replay.vectors())
          .forEach(file -> console().print("wrote " + file));
    }
    return status;
  }

  private int show(TrialRecord result, Replay replay) {
    long errors = result.measures().errors();
    var table = new TextTable().add("errors", Long.toString(errors));
    result
        .measures()
        .others()
        .forEach((name, value) -> table.add(name, MessageFormats.exact(value)));
    table.add("seconds", String.format(Locale.ROOT, "%.3g", result.seconds()));
    table.add(
        "decoders",
        result.diverged()
            ? "diverged"
            : result.unconverged() ? "stopped at an iteration limit" : "converged");
    console().print(table.toString().indent(2));
    Long stored = replay.storedErrors().orElse(null);
    if (!replay.changedFiles().isEmpty()) {
      return ExitCode.DONE;
    }
    if (stored == null) {
      console()
          .notice(
              "the store has no such trial with these builds: it was never run, or a plug-in has changed since");
    } else if (stored == errors) {
      console().print("The stored trial has the same count.");
    } else {
      console()
          .notice(
              "the stored trial has "
                  + stored
                  + " errors. A plug-in is not repeatable; 'binsense check' can find it.");
      return ExitCode.FAILED;
    }
    return ExitCode.DONE;
  }

  private SweepPoint place() {
    Map<String, Double> values = new LinkedHashMap<>(others);
    if (k != null) {
      values.put("k", k);
    }
    if (ebn0 != null) {
      values.put("ebn0", ebn0);
    }
    values.forEach(
        (key, value) -> {
          if (!Double.isFinite(value)) {
            throw new BadInputException("'" + key + "' must be a number, not " + value + ".");
          }
        });
    return new SweepPoint(values);
  }
}
