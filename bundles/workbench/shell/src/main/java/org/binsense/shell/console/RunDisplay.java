package org.binsense.shell.console;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.binsense.api.workbench.Run;
import org.binsense.common.MessageFormats;

/** Shows a run on the console: its progress while it goes, and then its table. */
public record RunDisplay(Run run, Path folder, Console console) {
  private static final Duration POLL = Duration.ofMillis(100);

  /** Shows progress until the run has ended or the condition holds. It never cancels the run. */
  public void showUntil(BooleanSupplier enough) throws InterruptedException {
    var line = new ProgressLine(console);
    try {
      while (!run.awaitEnd(POLL) && !enough.getAsBoolean()) {
        line.show(run.progress());
      }
    } finally {
      console.clearProgress();
    }
  }

  /** Cancels the run, waits for its report, and tells whether Ctrl-C was pressed meanwhile. */
  public boolean stop() {
    run.cancel();
    boolean interrupted = false;
    while (!run.hasEnded()) {
      try {
        showUntil(() -> false);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    return interrupted;
  }

  /** Returns how the run ended, or nothing while it goes on or if it ended with an exception. */
  public Optional<Run.Summary> summary() {
    try {
      return run.hasEnded() ? Optional.of(run.await()) : Optional.empty();
    } catch (RuntimeException | InterruptedException e) {
      return Optional.empty();
    }
  }

  /** Prints the results of a run that has ended, and returns its exit status. */
  public int printEnd(boolean interrupted) {
    return printEnd(() -> run.results().summary(), interrupted);
  }

  /** Prints a table of a run that has ended, then what else the user should know. */
  public int printEnd(Supplier<String> table, boolean interrupted) {
    Run.Summary summary;
    try {
      summary = run.await();
    } catch (RuntimeException | InterruptedException e) {
      return console.explain(e);
    }
    if (!run.hasResults()) {
      return console.explain(new CancellationException());
    }
    console.print(table.get());
    summary.failures().forEach(console::notice);
    long reused = summary.reusedTrials();
    long computed = summary.computedTrials();
    String trials = MessageFormats.format("%,d trial%s", computed, computed == 1 ? "" : "s");
    String time = MessageFormats.format(" in %.1f s", run.elapsed().toNanos() / 1e9);
    String stored = reused == 0 ? "" : MessageFormats.format(", and %,d from the store", reused);
    console.notice(trials + time + stored + "; see " + folder.resolve("report.html"));
    if (summary.cancelled() || interrupted) {
      console.notice("interrupted; the same command goes on from here");
      return ExitCode.INTERRUPTED;
    }
    return summary.failures().isEmpty() ? ExitCode.DONE : ExitCode.FAILED;
  }
}
