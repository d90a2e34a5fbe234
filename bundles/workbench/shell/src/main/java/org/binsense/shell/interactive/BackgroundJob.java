package org.binsense.shell.interactive;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.shell.CommandContext;
import org.binsense.shell.Console;
import org.binsense.shell.ExitCode;
import org.binsense.shell.ProgressLine;
import org.binsense.shell.RunDisplay;

/** A run with a number. The shell's thread and the one that tells the news share it. */
final class BackgroundJob {
  private final Console console;
  private final String id;
  private final Run run;
  private final RunDisplay display;
  private volatile boolean attended;
  private volatile boolean reported;
  private boolean ended;
  private String table = "";

  BackgroundJob(CommandContext context, String id, Descriptor descriptor, RunOptions options) {
    Console shared = context.console();
    this.console = shared;
    this.id = id;
    run =
        context
            .runs()
            .start(
                descriptor, options.withNotices(news -> shared.notice("job " + id + ": " + news)));
    display = new RunDisplay(run, options.folder(), shared);
  }

  String id() {
    return id;
  }

  Path folder() {
    return display.folder();
  }

  RunDisplay display() {
    return display;
  }

  Run run() {
    return run;
  }

  boolean isReported() {
    return reported;
  }

  synchronized boolean isRunning() {
    return !ended;
  }

  boolean lacksPlugin() {
    return !run.progress().waitingPipelines().isEmpty();
  }

  String state() {
    if (!run.hasEnded()) {
      return lacksPlugin() ? "waiting" : "running";
    }
    return display
        .summary()
        .filter(outcome -> outcome.failures().isEmpty())
        .map(outcome -> outcome.cancelled() ? "cancelled" : "done")
        .orElse("failed");
  }

  String progress() {
    if (!run.hasEnded()) {
      return ProgressLine.words(run.progress());
    }
    long trials =
        display.summary().map(ending -> ending.computedTrials() + ending.reusedTrials()).orElse(0L);
    return String.format(Locale.ROOT, "%,d trials", trials);
  }

  /** Once the run has ended, keeps its table from a later run in its folder, and says so. */
  synchronized void noteEnd() {
    if (ended || !run.hasEnded()) {
      return;
    }
    ended = true;
    Run.Summary outcome = display.summary().orElse(null);
    if (outcome != null) {
      table = summary();
    }
    if (attended) {
      return;
    }
    if (outcome == null) {
      console.notice("job " + id + " failed:");
      display.printEnd(false);
      return;
    }
    outcome.failures().forEach(failure -> console.notice("job " + id + ": " + failure));
    console.notice(
        "job %s %s, %s; %s"
            .formatted(
                id,
                state(),
                progress(),
                outcome.cancelled()
                    ? "its results so far are kept in " + folder()
                    : "'wait " + id + "' prints its table"));
  }

  private String summary() {
    try {
      return run.results().summary();
    } catch (RuntimeException e) {
      return "The table cannot be read: " + e.getMessage();
    }
  }

  /** Shows the job's progress until it ends or the condition holds. */
  void follow(BooleanSupplier enough) throws InterruptedException {
    attended = true;
    try {
      display.showUntil(enough);
      noteEnd();
    } finally {
      attended = false;
    }
  }

  /** Prints the table of a job that has ended. To have been cancelled is no failure. */
  synchronized int report() {
    reported = true;
    int status = display.printEnd(() -> table, false);
    if (status != ExitCode.INTERRUPTED) {
      return status;
    }
    return state().equals("failed") ? ExitCode.FAILED : ExitCode.DONE;
  }
}
