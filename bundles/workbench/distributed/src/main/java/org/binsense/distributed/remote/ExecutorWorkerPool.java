package org.binsense.distributed.remote;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.exec.LocalTaskExecutor;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialTask;
import org.binsense.runner.trial.MatrixCache;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.SweepPoint;

/**
 * An executor's workers, each a crew of one that keeps its matrix and decoders between tasks. The
 * thread that brings a task waits beside it, to time it out or give it up.
 */
final class ExecutorWorkerPool implements AutoCloseable {
  private static final long POLL_MILLIS = 50;

  private record Drawing(ConfiguredPlugin<MatrixFactory> matrix, SweepPoint point, long draw) {
    static Drawing of(TrialTask task, long trial) {
      TrialContext cell = task.lanes().get(0).cell;
      return new Drawing(cell.lineup().matrix(), cell.point(), cell.draw(trial));
    }
  }

  private record Desk(LocalTaskExecutor crew, Drawing held) {}

  private final Duration timeout;
  private final MatrixCache shelf = new MatrixCache();
  private final List<Desk> idle = new ArrayList<>();
  private boolean closed;

  ExecutorWorkerPool(Duration timeout) {
    this.timeout = timeout;
  }

  /** Computes a task. Trials that pass the time limit are among the failures. */
  TaskResult work(TrialTask task, BooleanSupplier cancelled) throws InterruptedException {
    LocalTaskExecutor crew = borrow(Drawing.of(task, task.from()));
    boolean clean = false;
    try {
      crew.assign(task);
      List<TaskResult.Failure> failures = new ArrayList<>();
      while (failures.size() < task.lanes().size()) {
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        Optional<TaskResult> delivery = crew.await(POLL_MILLIS);
        if (delivery.isPresent()) {
          // After a time-out, a second delivery of this task may yet come.
          clean = failures.isEmpty();
          failures.addAll(delivery.get().failures());
          return new TaskResult(delivery.get().trials(), failures);
        }
        failures.addAll(crew.patrol());
      }
      return new TaskResult(Map.of(), failures);
    } finally {
      if (!clean || !keep(new Desk(crew, Drawing.of(task, task.to() - 1)))) {
        crew.close();
      }
    }
  }

  private synchronized LocalTaskExecutor borrow(Drawing wanted) {
    if (idle.isEmpty()) {
      return new LocalTaskExecutor(1, timeout, shelf);
    }
    Desk desk =
        idle.stream().filter(any -> any.held().equals(wanted)).findAny().orElse(idle.get(0));
    idle.remove(desk);
    return desk.crew();
  }

  private synchronized boolean keep(Desk desk) {
    return !closed && idle.add(desk);
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(desk -> desk.crew().close());
    idle.clear();
  }
}
