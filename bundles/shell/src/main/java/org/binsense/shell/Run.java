package org.binsense.shell;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.binsense.report.Reports;
import org.binsense.runner.engine.Job;
import org.binsense.runner.engine.JobOptions;
import org.binsense.runner.engine.Outcome;
import org.binsense.runner.engine.Progress;
import org.binsense.runner.plan.Plan;

/**
 * A job and the writing of its report, on a thread of their own. No interrupt reaches that thread,
 * so Ctrl-C can never cut a write short.
 */
final class Run {
  /**
   * How to run a plan.
   *
   * @param command the command line that repeats the run
   * @param patient whether pipelines wait for a plug-in that went away
   */
  record Request(Path folder, int threads, String command, boolean patient) {}

  private static final long POLL_MILLIS = 100;

  private final Console console;
  private final Path folder;
  private final Job job;
  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final long started = System.nanoTime();
  private volatile boolean interrupted;

  private Run(Context context, Plan plan, Request request) {
    console = context.console();
    folder = request.folder();
    job =
        new Job(
            plan,
            context.catalog(),
            new JobOptions(
                folder, request.threads(), request.command(), request.patient(), console::notice));
  }

  static Run start(Context context, Plan plan, Request request) {
    var run = new Run(context, plan, request);
    var thread = new Thread(run::work, "binsense-job");
    thread.setDaemon(true);
    thread.start();
    return run;
  }

  private void work() {
    try {
      outcome.complete(job.run(this::writeReport));
    } catch (RuntimeException | Error fault) {
      outcome.completeExceptionally(fault);
    } finally {
      ended.countDown();
    }
  }

  private void writeReport(Outcome ending) {
    if (ending.interrupted()) {
      Reports.writeQuickly(folder);
    } else {
      Reports.write(folder);
    }
  }

  void cancel() {
    job.cancel();
  }

  Progress progress() {
    return job.progress();
  }

  /** Tells whether this thread was interrupted while it followed the run. */
  boolean wasInterrupted() {
    return interrupted;
  }

  /** Shows progress until the run has ended. An interrupt cancels it, and so does the condition. */
  void follow(FaultAlerts alerts, BooleanSupplier outdated) {
    var line = new ProgressLine(console);
    while (ended.getCount() > 0) {
      try {
        if (!ended.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
          alerts.poll();
          line.show(progress());
          if (outdated.getAsBoolean()) {
            cancel();
          }
        }
      } catch (InterruptedException e) {
        interrupted = true;
        cancel();
      }
    }
    console.clearProgress();
  }

  /** Prints the table of a run that has ended, and returns its exit status. */
  int conclude() {
    return conclude(Reports::summary);
  }

  /** Prints some account of the run's folder, then what else the user should know. */
  int conclude(Function<Path, String> account) {
    Outcome ending;
    try {
      ending = outcome.join();
    } catch (CompletionException | CancellationException e) {
      return Commands.explain(e.getCause() == null ? e : e.getCause(), console);
    }
    console.print(account.apply(folder));
    ending.failures().forEach(console::notice);
    console.notice(
        String.format(
            Locale.ROOT,
            "%,d trials in %.1f s%s; see %s",
            ending.computed(),
            (System.nanoTime() - started) / 1e9,
            ending.reused() == 0
                ? ""
                : String.format(Locale.ROOT, ", and %,d from the store", ending.reused()),
            folder.resolve("report.html")));
    if (ending.interrupted()) {
      console.notice("interrupted; the same command goes on from here");
      return Status.INTERRUPTED;
    }
    return ending.failures().isEmpty() ? Status.DONE : Status.FAILED;
  }
}
