package org.binsense.runner.service;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.binsense.api.workbench.Results;
import org.binsense.api.workbench.Run;
import org.binsense.report.FolderResultsService;
import org.binsense.report.Reports;
import org.binsense.report.table.Summary;
import org.binsense.runner.schedule.Job;
import org.binsense.runner.trial.DaemonThreads;
import org.jspecify.annotations.Nullable;

/**
 * A job and the writing of its report, on a thread of their own. No interrupt reaches that thread,
 * so Ctrl-C can never cut a write short.
 */
final class BackgroundRun implements Run {
  private final Job job;
  private final Path folder;
  private final CompletableFuture<Summary> summary;
  private final long startNanos = System.nanoTime();
  private volatile long endNanos;
  private volatile @Nullable Results finalResults;

  BackgroundRun(Job job, Path folder) {
    this.job = job;
    this.folder = folder;
    summary =
        CompletableFuture.supplyAsync(this::work, DaemonThreads.named("binsense-job"))
            .whenComplete((result, thrown) -> endNanos = System.nanoTime());
  }

  void whenEnded(Runnable action) {
    var unused = summary.whenComplete((result, thrown) -> action.run());
  }

  private Summary work() {
    try {
      return job.run(this::writeReport);
    } catch (CancellationException beforeAnyTrial) {
      return new Summary(true, List.of(), 0, 0);
    }
  }

  private void writeReport(Summary ending) {
    if (ending.cancelled()) {
      Reports.writeQuickly(folder);
    } else {
      Reports.write(folder);
    }
    // The folder is still locked, so these cannot be the results of a later run.
    finalResults = new FolderResultsService().open(folder);
  }

  @Override
  public Progress progress() {
    Progress latest = job.progress();
    if (!hasEnded() || summary.isCompletedExceptionally()) {
      return latest;
    }
    Summary end = summary.join();
    long trials = end.computedTrials() + end.reusedTrials();
    long expected = end.cancelled() ? Math.max(trials, latest.expectedTrials()) : trials;
    return new Progress(trials, expected, Optional.of(Duration.ZERO), List.of());
  }

  @Override
  public void cancel() {
    job.cancel();
  }

  @Override
  public boolean hasEnded() {
    return summary.isDone();
  }

  @Override
  public boolean awaitEnd(Duration limit) throws InterruptedException {
    try {
      summary.get(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // Whether it failed is for await() to tell.
    }
    return hasEnded();
  }

  @Override
  public Summary await() throws InterruptedException {
    awaitEnd(ChronoUnit.FOREVER.getDuration());
    try {
      return summary.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public Duration elapsed() {
    return Duration.ofNanos((hasEnded() ? endNanos : System.nanoTime()) - startNanos);
  }

  @Override
  public boolean hasResults() {
    return finalResults != null || job.progress().expectedTrials() > 0;
  }

  @Override
  public Results results() {
    if (!hasResults()) {
      throw new IllegalStateException("this run has no results: it has not begun to write any");
    }
    Results last = finalResults;
    return last != null ? last : new FolderResultsService().open(folder);
  }
}
