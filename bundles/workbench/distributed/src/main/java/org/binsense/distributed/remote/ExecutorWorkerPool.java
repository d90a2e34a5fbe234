package org.binsense.distributed.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.runner.exec.LocalTaskExecutor;
import org.binsense.runner.exec.TaskResult;
import org.binsense.runner.exec.TrialTask;
import org.binsense.runner.plan.ConfiguredPlugin;
import org.binsense.runner.trial.MatrixCache;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.SweepPoint;

/**
 * An executor's workers, each of which keeps its matrix and decoders between tasks. The thread that
 * brings a task waits beside it, to time it out or give it up.
 */
final class ExecutorWorkerPool implements AutoCloseable {
  private record MatrixDraw(ConfiguredPlugin<MatrixFactory> matrix, SweepPoint point, long draw) {
    static MatrixDraw of(TrialTask task, long trial) {
      TrialContext context = task.sources().get(0).context;
      return new MatrixDraw(context.pipeline().matrix(), context.point(), context.draw(trial));
    }
  }

  private record IdleWorker(LocalTaskExecutor executor, MatrixDraw held) {}

  private final double timeoutSeconds;
  private final MatrixCache matrixCache = new MatrixCache();
  private final List<IdleWorker> idle = new ArrayList<>();
  private boolean closed;

  ExecutorWorkerPool(double timeoutSeconds) {
    this.timeoutSeconds = timeoutSeconds;
  }

  /** Computes a task. Trials that pass the time limit are among the failures. */
  TaskResult compute(TrialTask task, BooleanSupplier cancelled) throws InterruptedException {
    LocalTaskExecutor executor = borrow(MatrixDraw.of(task, task.from()));
    boolean kept = false;
    try {
      TaskResult result = executor.compute(List.of(task), cancelled);
      kept = keep(new IdleWorker(executor, MatrixDraw.of(task, task.to() - 1)));
      return result;
    } finally {
      if (!kept) {
        executor.close();
      }
    }
  }

  private synchronized LocalTaskExecutor borrow(MatrixDraw wanted) {
    if (idle.isEmpty()) {
      return new LocalTaskExecutor(1, timeoutSeconds, matrixCache, System.err::println);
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
