package org.binsense.runner.service;

import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.binsense.api.workbench.Results;
import org.binsense.api.workbench.Run;
import org.binsense.report.FolderResultsService;
import org.binsense.report.Reports;
import org.binsense.report.table.Summary;
import org.binsense.runner.schedule.Job;

/**
 * A job and the writing of its report, on a thread of their own. No interrupt reaches that thread,
 * so Ctrl-C can never cut a write short.
 */
final class BackgroundRun implements Run {
  private final Job job;
  private final Path folder;
  private final CompletableFuture<Summary> summary = new CompletableFuture<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private final long startNanos = System.nanoTime();
  private volatile long endNanos;

  BackgroundRun(Job job, Path folder) {
    this.job = job;
    this.folder = folder;
  }

  void start(Runnable atEnd) {
    var thread = new Thread(() -> work(atEnd), "binsense-job");
    thread.setDaemon(true);
    thread.start();
  }

  private void work(Runnable atEnd) {
    try {
      summary.complete(job.run(this::writeReport));
    } catch (RuntimeException | Error thrown) {
      summary.completeExceptionally(thrown);
    } finally {
      endNanos = System.nanoTime();
      ended.countDown();
      atEnd.run();
    }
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
    return ended.getCount() == 0;
  }

  @Override
  public boolean awaitEnd(Duration limit) throws InterruptedException {
    return hasEnded() || ended.await(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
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
