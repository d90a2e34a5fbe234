package org.binsense.runner.exec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialTask;
import org.binsense.runner.trial.MatrixCache;
import org.binsense.runner.trial.PluginException;
import org.binsense.runner.trial.SharedStageCache;
import org.binsense.runner.trial.TrialListener;
import org.binsense.runner.trial.TrialRunner;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/** Computes tasks on one thread, and shows what it is at so that it can be timed out. */
final class Worker implements AutoCloseable {
  /** Trials of one lane that the worker has been at since a time on the nano clock. */
  record CurrentWork(TrialTask task, PointRun pointRun, long from, long to, long since) {}

  private final TrialRunner runner;
  private volatile @Nullable CurrentWork currentWork;
  private volatile boolean stopped;

  Worker(MatrixCache matrixCache) {
    runner = new TrialRunner(matrixCache);
  }

  @Nullable CurrentWork currentWork() {
    return currentWork;
  }

  void stop() {
    stopped = true;
  }

  boolean isStopped() {
    return stopped;
  }

  TaskResult work(TrialTask task) {
    Map<PointRun, List<TrialRecord>> trials = new LinkedHashMap<>();
    List<TaskResult.Failure> failures = new ArrayList<>();
    List<PointRun> pointRuns = new ArrayList<>(task.pointRuns());
    var sharedStages =
        new SharedStageCache(
            pointRuns.stream().map(pointRun -> pointRun.context.pipeline()).toList());
    int redraw = pointRuns.get(0).context.seriesKey().redraw();
    long from = task.from();
    while (from < task.to() && !pointRuns.isEmpty() && !stopped) {
      int batch =
          pointRuns.stream()
              .mapToInt(pointRun -> pointRun.curve.pipelineRun.batchSize)
              .max()
              .orElse(1);
      long to = Math.min(Math.min(task.to(), from + batch), from - from % redraw + redraw);
      for (PointRun pointRun : List.copyOf(pointRuns)) {
        List<TrialRecord> records = trials.computeIfAbsent(pointRun, unused -> new ArrayList<>());
        if (!compute(task, pointRun, from, to, sharedStages, records, failures)) {
          pointRuns.remove(pointRun);
        }
      }
      sharedStages.clear();
      from = to;
    }
    currentWork = null;
    return new TaskResult(trials, failures);
  }

  /** Adds a lane's trials up to {@code end}, and tells whether it got there. */
  private boolean compute(
      TrialTask task,
      PointRun pointRun,
      long start,
      long end,
      SharedStageCache sharedStages,
      List<TrialRecord> records,
      List<TaskResult.Failure> failures) {
    long from = start;
    while (from < end && pointRun.isOpen() && !stopped) {
      long to = Math.min(end, from + pointRun.curve.pipelineRun.batchSize);
      Optional<TaskResult.Failure> failure =
          attempt(task, pointRun, from, to, sharedStages, records);
      if (failure.isPresent()) {
        failures.add(
            to - from == 1
                ? failure.get()
                : narrow(failure.get(), task, to, sharedStages, records));
        return false;
      }
      from = to;
    }
    return from == end;
  }

  /** Takes a failed batch one by one, to name the trial. If none fails alone, the batch did. */
  private TaskResult.Failure narrow(
      TaskResult.Failure ofBatch,
      TrialTask task,
      long to,
      SharedStageCache sharedStages,
      List<TrialRecord> records) {
    List<TrialRecord> passed = new ArrayList<>();
    for (long trial = ofBatch.trial(); trial < to; trial++) {
      Optional<TaskResult.Failure> single =
          attempt(task, ofBatch.pointRun(), trial, trial + 1, sharedStages, passed);
      if (single.isPresent()) {
        records.addAll(passed);
        return single.get();
      }
    }
    return new TaskResult.Failure(
        ofBatch.pointRun(),
        ofBatch.trial(),
        ofBatch.cause()
            + " That was in a batch of "
            + (to - ofBatch.trial())
            + "; each trial passes alone.");
  }

  private Optional<TaskResult.Failure> attempt(
      TrialTask task,
      PointRun pointRun,
      long from,
      long to,
      SharedStageCache sharedStages,
      List<TrialRecord> records) {
    currentWork = new CurrentWork(task, pointRun, from, to, System.nanoTime());
    try {
      records.addAll(runner.run(pointRun.context, from, to, sharedStages, listenerOf(pointRun)));
      return Optional.empty();
    } catch (PluginException fault) {
      return Optional.of(
          new TaskResult.Failure(pointRun, from, String.valueOf(fault.getMessage())));
    } catch (CancellationException e) {
      // If it was cancelled, the lane has ended and nobody reads this.
      return Optional.of(
          new TaskResult.Failure(
              pointRun,
              from,
              "a plug-in threw CancellationException though nothing was cancelled."));
    }
  }

  private TrialListener listenerOf(PointRun pointRun) {
    return new TrialListener() {
      @Override
      public boolean isCancelled() {
        return stopped || !pointRun.isOpen();
      }

      @Override
      public void prepared(SensingMatrix matrix, int batchSize) {
        pointRun.curve.pipelineRun.batchSize = batchSize;
      }
    };
  }

  @Override
  public void close() {
    runner.close();
  }
}
