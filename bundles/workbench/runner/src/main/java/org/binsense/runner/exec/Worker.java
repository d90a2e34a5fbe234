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
  record Stint(TrialTask task, PointRun lane, long from, long to, long since) {}

  private final TrialRunner bench;
  private volatile @Nullable Stint stint;
  private volatile boolean dismissed;

  Worker(MatrixCache shelf) {
    bench = new TrialRunner(shelf);
  }

  @Nullable Stint stint() {
    return stint;
  }

  void dismiss() {
    dismissed = true;
  }

  boolean isDismissed() {
    return dismissed;
  }

  TaskResult work(TrialTask task) {
    Map<PointRun, List<TrialRecord>> trials = new LinkedHashMap<>();
    List<TaskResult.Failure> failures = new ArrayList<>();
    List<PointRun> lanes = new ArrayList<>(task.lanes());
    var prefixes = new SharedStageCache(lanes.stream().map(lane -> lane.cell.lineup()).toList());
    int redraw = lanes.get(0).cell.definition().redraw();
    long from = task.from();
    while (from < task.to() && !lanes.isEmpty() && !dismissed) {
      int batch = lanes.stream().mapToInt(lane -> lane.curve.course.batchSize).max().orElse(1);
      long to = Math.min(Math.min(task.to(), from + batch), from - from % redraw + redraw);
      for (PointRun lane : List.copyOf(lanes)) {
        List<TrialRecord> records = trials.computeIfAbsent(lane, unused -> new ArrayList<>());
        if (!compute(task, lane, from, to, prefixes, records, failures)) {
          lanes.remove(lane);
        }
      }
      prefixes.forget();
      from = to;
    }
    stint = null;
    return new TaskResult(trials, failures);
  }

  /** Adds a lane's trials up to {@code end}, and tells whether it got there. */
  private boolean compute(
      TrialTask task,
      PointRun lane,
      long start,
      long end,
      SharedStageCache prefixes,
      List<TrialRecord> records,
      List<TaskResult.Failure> failures) {
    long from = start;
    while (from < end && lane.isOpen() && !dismissed) {
      long to = Math.min(end, from + lane.curve.course.batchSize);
      Optional<TaskResult.Failure> failure = attempt(task, lane, from, to, prefixes, records);
      if (failure.isPresent()) {
        failures.add(
            to - from == 1 ? failure.get() : narrow(failure.get(), task, to, prefixes, records));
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
      SharedStageCache prefixes,
      List<TrialRecord> records) {
    List<TrialRecord> passed = new ArrayList<>();
    for (long trial = ofBatch.trial(); trial < to; trial++) {
      Optional<TaskResult.Failure> single =
          attempt(task, ofBatch.lane(), trial, trial + 1, prefixes, passed);
      if (single.isPresent()) {
        records.addAll(passed);
        return single.get();
      }
    }
    return new TaskResult.Failure(
        ofBatch.lane(),
        ofBatch.trial(),
        ofBatch.cause()
            + " That was in a batch of "
            + (to - ofBatch.trial())
            + "; each trial passes alone.");
  }

  private Optional<TaskResult.Failure> attempt(
      TrialTask task,
      PointRun lane,
      long from,
      long to,
      SharedStageCache prefixes,
      List<TrialRecord> records) {
    stint = new Stint(task, lane, from, to, System.nanoTime());
    try {
      records.addAll(bench.run(lane.cell, from, to, prefixes, supervisorOf(lane)));
      return Optional.empty();
    } catch (PluginException fault) {
      return Optional.of(new TaskResult.Failure(lane, from, String.valueOf(fault.getMessage())));
    } catch (CancellationException e) {
      // If it was cancelled, the lane has ended and nobody reads this.
      return Optional.of(
          new TaskResult.Failure(
              lane, from, "a plug-in threw CancellationException though nothing was cancelled."));
    }
  }

  private TrialListener supervisorOf(PointRun lane) {
    return new TrialListener() {
      @Override
      public boolean isCancelled() {
        return dismissed || !lane.isOpen();
      }

      @Override
      public void linked(SensingMatrix matrix, int batchSize) {
        lane.curve.course.batchSize = batchSize;
      }
    };
  }

  @Override
  public void close() {
    bench.close();
  }
}
