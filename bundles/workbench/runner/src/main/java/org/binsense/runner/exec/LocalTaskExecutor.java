package org.binsense.runner.exec;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.binsense.common.MessageFormats;
import org.binsense.common.Throwables;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.state.PointRun;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialTask;
import org.binsense.runner.trial.MatrixCache;

/**
 * The worker threads. Java cannot stop a thread, so one that is stuck in a plug-in is left behind
 * as a daemon and replaced. Only the coordinator's thread calls this.
 */
public final class LocalTaskExecutor implements TaskExecutor {
  static final double TASK_SECONDS = 0.2;

  /** How long a plug-in may go on with trials that nobody wants before it is left behind. */
  private static final long UNWANTED_NANOS = TimeUnit.SECONDS.toNanos(2);

  private record Unwanted(Worker.CurrentWork current, long since) {}

  private final int size;
  private final Duration timeout;
  private final MatrixCache matrixCache;
  private final BlockingQueue<TrialTask> tasks = new LinkedBlockingQueue<>();
  private final BlockingQueue<TaskResult> results = new LinkedBlockingQueue<>();
  private final Map<Worker, Thread> workers = new HashMap<>();
  private final Map<Worker, Unwanted> unwanted = new HashMap<>();

  public LocalTaskExecutor(int size, Duration timeout, MatrixCache matrixCache) {
    this.matrixCache = matrixCache;
    this.size = size;
    this.timeout = timeout;
    for (int i = 0; i < size; i++) {
      startWorker();
    }
  }

  public static Duration timeoutOf(Plan plan) {
    return Duration.ofNanos((long) (plan.rules().timeout() * 1e9));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double taskSeconds() {
    return TASK_SECONDS;
  }

  /** A task waits for each worker, so that none idles while the store is written. */
  @Override
  public boolean wantsWork() {
    return tasks.size() + results.size() < size;
  }

  @Override
  public void assign(TrialTask task) {
    tasks.add(task);
  }

  @Override
  public Optional<TaskResult> await(long millis) throws InterruptedException {
    return Optional.ofNullable(results.poll(millis, TimeUnit.MILLISECONDS));
  }

  /** Replaces stuck workers, and returns the trials that passed the time limit. */
  @Override
  public List<TaskResult.Failure> checkTimeouts() {
    List<TaskResult.Failure> late = new ArrayList<>();
    long now = System.nanoTime();
    for (Worker worker : List.copyOf(workers.keySet())) {
      Worker.CurrentWork current = worker.currentWork();
      if (current == null) {
        unwanted.remove(worker);
      } else if ((now - current.since()) / (current.to() - current.from()) > timeout.toNanos()) {
        late.add(
            new TaskResult.Failure(
                current.pointRun(),
                current.from(),
                "it passed the time limit of %s s for a trial. Raise 'timeout' if that is too short."
                    .formatted(MessageFormats.exact(timeout.toNanos() / 1e9))));
        replace(worker, current);
      } else if (!current.pointRun().isOpen()) {
        Unwanted since = unwanted.get(worker);
        if (since == null || !since.current().equals(current)) {
          unwanted.put(worker, new Unwanted(current, now));
        } else if (now - since.since() > UNWANTED_NANOS) {
          replace(worker, current);
        }
      }
    }
    return late;
  }

  private void replace(Worker worker, Worker.CurrentWork current) {
    stop(worker);
    startWorker();
    List<PointRun> others =
        current.task().pointRuns().stream()
            .filter(pointRun -> !pointRun.equals(current.pointRun()))
            .toList();
    if (!others.isEmpty()) {
      assign(new TrialTask(others, current.task().from(), current.task().to()));
    }
  }

  private void startWorker() {
    var worker = new Worker(matrixCache);
    Thread thread = TaskExecutor.daemon("binsense-worker", () -> serve(worker));
    workers.put(worker, thread);
    thread.start();
  }

  private void serve(Worker worker) {
    try (worker) {
      while (!worker.isStopped()) {
        TaskResult result = attempt(worker, tasks.take());
        if (!worker.isStopped()) {
          results.add(result);
        }
        // A plug-in may have left the flag set, and only a dismissal may end the worker.
        Thread.interrupted();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** A task without a delivery would leave its lanes open for ever. */
  private static TaskResult attempt(Worker worker, TrialTask task) {
    try {
      return worker.work(task);
    } catch (RuntimeException | Error thrown) {
      String cause = Throwables.describe(thrown);
      return new TaskResult(
          Map.of(),
          task.pointRuns().stream()
              .map(pointRun -> new TaskResult.Failure(pointRun, task.from(), cause))
              .toList());
    }
  }

  private void stop(Worker worker) {
    worker.stop();
    unwanted.remove(worker);
    Optional.ofNullable(workers.remove(worker)).ifPresent(Thread::interrupt);
  }

  @Override
  public void close() {
    tasks.clear();
    List.copyOf(workers.keySet()).forEach(this::stop);
  }
}
