package org.binsense.runner.trial;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Java cannot stop a thread, so code that may hang runs on one that can be left behind. */
public final class DaemonThreads {
  private static final long POLL_MILLIS = 20;

  private DaemonThreads() {}

  /** Returns an executor that starts a thread of this name for each task. */
  public static Executor named(String name) {
    return task -> {
      var thread = new Thread(task, name);
      thread.setDaemon(true);
      thread.start();
    };
  }

  /** Waits until a task has ended, and tells whether it has. An interrupt also ends the wait. */
  public static boolean await(Future<?> task, double seconds, BooleanSupplier cancelled) {
    long started = System.nanoTime();
    while (!task.isDone()
        && !cancelled.getAsBoolean()
        && System.nanoTime() - started < seconds * 1e9) {
      try {
        task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException | ExecutionException e) {
        // The loop's condition tells these apart, and the caller reads the result.
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    return task.isDone();
  }
}
