package org.binsense.runner.service;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.binsense.api.workbench.Results;
import org.binsense.api.workbench.Run;
import org.binsense.report.FolderResultsService;
import org.binsense.report.Reports;
import org.binsense.runner.schedule.Job;
import org.binsense.runner.trial.DaemonThreads;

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

  BackgroundRun(Job job, Path folder) {
    this.job = job;
    this.folder = folder;
    summary =
        CompletableFuture.supplyAsync(
                () -> job.run(this::writeReport), DaemonThreads.named("binsense-job"))
            .whenComplete((result, thrown) -> endNanos = System.nanoTime());
  }

  void whenEnded(Runnable action) {
    var unused = summary.whenComplete((result, thrown) -> action.run());
  }

  private void writeReport(Summary ending) {
    if (ending.cancelled()) {
      Reports.writeQuickly(folder);
    } else {
      Reports.write(folder);
    }
  }

  @Override
  public Progress progress() {
    return job.progress();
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
  public Results results() {
    return new FolderResultsService().open(folder);
  }
}
