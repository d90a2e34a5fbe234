package org.binsense.shell;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.report.Reports;
import org.binsense.runner.exec.ExecutionBackend;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.schedule.Job;
import org.binsense.store.Shard;

/**
 * A job and the writing of its report, on a thread of their own. No interrupt reaches that thread,
 * so Ctrl-C can never cut a write short.
 */
public final class RunHandle {
  /**
   * How to run a plan.
   *
   * @param command the command line that repeats the run
   * @param patient whether pipelines wait for a plug-in that went away
   */
  public record Request(
      Path folder, int threads, String spark, Shard shard, String command, boolean patient) {}

  private static final long POLL_MILLIS = 100;

  private final Console console;
  private final Path folder;
  private final Job job;
  private final CompletableFuture<Run.Summary> outcome = new CompletableFuture<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final long started = System.nanoTime();
  private volatile long finished;
  private volatile boolean interrupted;
  private volatile boolean cancelled;

  private RunHandle(CommandContext context, Plan plan, Request request, Consumer<String> notices) {
    console = context.console();
    folder = request.folder();
    job =
        new Job(
            plan,
            context.catalog(),
            RunOptions.into(folder)
                .withThreads(request.threads())
                .withShard(request.shard().index(), request.shard().count())
                .withSpark(request.spark())
                .withCommand(request.command())
                .withWaitForPlugins(request.patient())
                .withNotices(notices),
            request.spark().isEmpty()
                ? ExecutionBackend.LOCAL
                : context.service(ExecutionBackend.class));
  }

  static RunHandle start(CommandContext context, Plan plan, Request request) {
    return start(context, plan, request, context.console()::notice);
  }

  /** Starts a run whose notices go somewhere else than straight to the console. */
  public static RunHandle start(
      CommandContext context, Plan plan, Request request, Consumer<String> notices) {
    var run = new RunHandle(context, plan, request, notices);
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
      finished = System.nanoTime();
      ended.countDown();
    }
  }

  private void writeReport(Run.Summary ending) {
    if (ending.cancelled()) {
      Reports.writeQuickly(folder);
    } else {
      Reports.write(folder);
    }
  }

  public void cancel() {
    cancelled = true;
    job.cancel();
  }

  public Run.Progress progress() {
    return job.progress();
  }

  public boolean hasEnded() {
    return ended.getCount() == 0;
  }

  /** Returns how the run ended, or nothing while it goes on or if it broke off with a fault. */
  public Optional<Run.Summary> outcome() {
    return hasEnded() && !outcome.isCompletedExceptionally()
        ? Optional.of(outcome.join())
        : Optional.empty();
  }

  /** Shows progress until the run has ended or the condition holds. It never cancels the run. */
  public void showUntil(BooleanSupplier enough) throws InterruptedException {
    var line = new ProgressLine(console);
    try {
      while (!ended.await(POLL_MILLIS, TimeUnit.MILLISECONDS) && !enough.getAsBoolean()) {
        line.show(progress());
      }
    } finally {
      console.clearProgress();
    }
  }

  boolean wasCancelled() {
    return cancelled;
  }

  /** Tells whether this thread was interrupted while it followed the run. */
  boolean wasInterrupted() {
    return interrupted;
  }

  /** Shows progress until the run has ended. An interrupt cancels it, and so does the condition. */
  void follow(FaultAlerts alerts, BooleanSupplier outdated) {
    while (!hasEnded()) {
      try {
        showUntil(
            () -> {
              alerts.poll();
              if (outdated.getAsBoolean()) {
                cancel();
              }
              return false;
            });
      } catch (InterruptedException e) {
        interrupted = true;
        cancel();
      }
    }
  }

  /** Prints the table of a run that has ended, and returns its exit status. */
  public int conclude() {
    return conclude(Reports::summary);
  }

  /** Prints some account of the run's folder, then what else the user should know. */
  public int conclude(Function<Path, String> account) {
    Run.Summary ending;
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
            "%,d trial%s in %.1f s%s; see %s",
            ending.computedTrials(),
            ending.computedTrials() == 1 ? "" : "s",
            (finished - started) / 1e9,
            ending.reusedTrials() == 0
                ? ""
                : String.format(Locale.ROOT, ", and %,d from the store", ending.reusedTrials()),
            folder.resolve("report.html")));
    if (ending.cancelled() || interrupted) {
      console.notice("interrupted; the same command goes on from here");
      return ExitCode.INTERRUPTED;
    }
    return ending.failures().isEmpty() ? ExitCode.DONE : ExitCode.FAILED;
  }
}
