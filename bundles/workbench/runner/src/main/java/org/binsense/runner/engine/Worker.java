package org.binsense.runner.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.runner.trial.Bench;
import org.binsense.runner.trial.MatrixShelf;
import org.binsense.runner.trial.PluginFault;
import org.binsense.runner.trial.Prefixes;
import org.binsense.runner.trial.Supervisor;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/** Computes tasks on one thread, and shows what it is at so that it can be timed out. */
final class Worker implements AutoCloseable {
  /** Trials of one lane that the worker has been at since a time on the nano clock. */
  record Stint(Task task, Lane lane, long from, long to, long since) {}

  private final Bench bench;
  private volatile @Nullable Stint stint;
  private volatile boolean dismissed;

  Worker(MatrixShelf shelf) {
    bench = new Bench(shelf);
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

  Delivery work(Task task) {
    Map<Lane, List<TrialRecord>> trials = new LinkedHashMap<>();
    List<Delivery.Failure> failures = new ArrayList<>();
    List<Lane> lanes = new ArrayList<>(task.lanes());
    var prefixes = new Prefixes(lanes.stream().map(lane -> lane.cell.lineup()).toList());
    int redraw = lanes.get(0).cell.definition().redraw();
    long from = task.from();
    while (from < task.to() && !lanes.isEmpty() && !dismissed) {
      int batch = lanes.stream().mapToInt(lane -> lane.curve.course.batchSize).max().orElse(1);
      long to = Math.min(Math.min(task.to(), from + batch), from - from % redraw + redraw);
      for (Lane lane : List.copyOf(lanes)) {
        List<TrialRecord> records = trials.computeIfAbsent(lane, unused -> new ArrayList<>());
        if (!compute(task, lane, from, to, prefixes, records, failures)) {
          lanes.remove(lane);
        }
      }
      prefixes.forget();
      from = to;
    }
    stint = null;
    return new Delivery(trials, failures);
  }

  /** Adds a lane's trials up to {@code end}, and tells whether it got there. */
  private boolean compute(
      Task task,
      Lane lane,
      long start,
      long end,
      Prefixes prefixes,
      List<TrialRecord> records,
      List<Delivery.Failure> failures) {
    long from = start;
    while (from < end && lane.isOpen() && !dismissed) {
      long to = Math.min(end, from + lane.curve.course.batchSize);
      Optional<Delivery.Failure> failure = attempt(task, lane, from, to, prefixes, records);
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
  private Delivery.Failure narrow(
      Delivery.Failure ofBatch, Task task, long to, Prefixes prefixes, List<TrialRecord> records) {
    List<TrialRecord> passed = new ArrayList<>();
    for (long trial = ofBatch.trial(); trial < to; trial++) {
      Optional<Delivery.Failure> single =
          attempt(task, ofBatch.lane(), trial, trial + 1, prefixes, passed);
      if (single.isPresent()) {
        records.addAll(passed);
        return single.get();
      }
    }
    return new Delivery.Failure(
        ofBatch.lane(),
        ofBatch.trial(),
        ofBatch.cause()
            + " That was in a batch of "
            + (to - ofBatch.trial())
            + "; each trial passes alone.");
  }

  private Optional<Delivery.Failure> attempt(
      Task task, Lane lane, long from, long to, Prefixes prefixes, List<TrialRecord> records) {
    stint = new Stint(task, lane, from, to, System.nanoTime());
    try {
      records.addAll(bench.run(lane.cell, from, to, prefixes, supervisorOf(lane)));
      return Optional.empty();
    } catch (PluginFault fault) {
      return Optional.of(new Delivery.Failure(lane, from, String.valueOf(fault.getMessage())));
    } catch (CancellationException e) {
      // If it was cancelled, the lane has ended and nobody reads this.
      return Optional.of(
          new Delivery.Failure(
              lane, from, "a plug-in threw CancellationException though nothing was cancelled."));
    }
  }

  private Supervisor supervisorOf(Lane lane) {
    return new Supervisor() {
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
