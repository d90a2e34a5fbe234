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
      TrialContext context = task.pointRuns().get(0).context;
      return new Drawing(context.pipeline().matrix(), context.point(), context.draw(trial));
    }
  }

  private record IdleWorker(LocalTaskExecutor executor, Drawing held) {}

  private final Duration timeout;
  private final MatrixCache matrixCache = new MatrixCache();
  private final List<IdleWorker> idle = new ArrayList<>();
  private boolean closed;

  ExecutorWorkerPool(Duration timeout) {
    this.timeout = timeout;
  }

  /** Computes a task. Trials that pass the time limit are among the failures. */
  TaskResult work(TrialTask task, BooleanSupplier cancelled) throws InterruptedException {
    LocalTaskExecutor executor = borrow(Drawing.of(task, task.from()));
    boolean clean = false;
    try {
      executor.assign(task);
      List<TaskResult.Failure> failures = new ArrayList<>();
      while (failures.size() < task.pointRuns().size()) {
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        Optional<TaskResult> result = executor.await(POLL_MILLIS);
        if (result.isPresent()) {
          // After a time-out, a second delivery of this task may yet come.
          clean = failures.isEmpty();
          failures.addAll(result.get().failures());
          return new TaskResult(result.get().trials(), failures);
        }
        failures.addAll(executor.checkTimeouts());
      }
      return new TaskResult(Map.of(), failures);
    } finally {
      if (!clean || !keep(new IdleWorker(executor, Drawing.of(task, task.to() - 1)))) {
        executor.close();
      }
    }
  }

  private synchronized LocalTaskExecutor borrow(Drawing wanted) {
    if (idle.isEmpty()) {
      return new LocalTaskExecutor(1, timeout, matrixCache);
    }
    IdleWorker worker =
        idle.stream().filter(any -> any.held().equals(wanted)).findAny().orElse(idle.get(0));
    idle.remove(worker);
    return worker.executor();
  }

  private synchronized boolean keep(IdleWorker worker) {
    return !closed && idle.add(worker);
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(worker -> worker.executor().close());
    idle.clear();
  }
}
