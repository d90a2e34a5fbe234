package org.binsense.runner.exec;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Computes tasks, in this process or on a cluster. One thread calls it at a time. */
public interface TaskExecutor extends AutoCloseable {
  /** How long {@link #await} waits, and so how often time-outs and cancellation are checked. */
  long POLL_MILLIS = 20;

  /** The executor can compute nothing more. The message is for the user. */
  final class LostException extends RuntimeException {
    public LostException(String message) {
      super(message);
    }
  }

  /** Returns how many tasks it can compute at once just now. */
  int size();

  /** Returns how long a task should be, to hide the hand-over and yet load the cores evenly. */
  double taskSeconds();

  boolean wantsWork();

  void assign(TrialTask task);

  /**
   * Returns the result of some task, or nothing if none comes soon.
   *
   * @throws LostException if none will ever come
   */
  Optional<TaskResult> await() throws InterruptedException;

  /** Drops unwanted work, and returns the failures that no result will bring. */
  List<TaskResult.Failure> checkTimeouts();

  /**
   * Computes tasks while no others are under way, and waits for all. Each needs its own sources.
   * Trials that pass the time limit are among the failures.
   *
   * @throws CancellationException soon after the condition holds
   */
  default TaskResult compute(List<TrialTask> tasks, BooleanSupplier cancelled)
      throws InterruptedException {
    Set<TrialSource> pending = new HashSet<>();
    tasks.forEach(task -> pending.addAll(task.sources()));
    tasks.forEach(this::assign);
    TaskResult all = TaskResult.empty();
    while (!pending.isEmpty()) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      TaskResult result = await().orElseGet(TaskResult::empty);
      all.trials().putAll(result.trials());
      all.failures().addAll(result.failures());
      all.failures().addAll(checkTimeouts());
      pending.removeAll(all.trials().keySet());
      all.failures().forEach(failure -> pending.remove(failure.source()));
    }
    return all;
  }

  /** Abandons all tasks. It may be called again. */
  void stop();

  /** Stops, and waits until the decoders that are not stuck are closed. */
  @Override
  default void close() {
    stop();
  }
}
