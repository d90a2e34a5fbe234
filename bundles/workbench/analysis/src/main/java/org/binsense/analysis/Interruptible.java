package org.binsense.analysis;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.binsense.api.BadInputException;

/** Waits for work on another thread, so that an interrupt ends the wait whatever that work does. */
public final class Interruptible {
  private Interruptible() {}

  /** The work is interrupted too, and left behind if it does not end. */
  public static <T> T call(Callable<T> work) throws InterruptedException {
    var task = new FutureTask<>(work);
    daemon(task).start();
    try {
      return await(task);
    } finally {
      task.cancel(true);
    }
  }

  public static Thread daemon(Runnable work) {
    var thread = new Thread(work, "binsense-analysis");
    thread.setDaemon(true);
    return thread;
  }

  /** Returns the result, or throws what the work threw. */
  public static <T> T await(Future<T> result) throws InterruptedException {
    // Future.get overlooks an interrupt if the result is ready.
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    try {
      return result.get();
    } catch (ExecutionException e) {

      if (e.getCause() instanceof OutOfMemoryError) {
        throw new BadInputException(
            "the memory ran out. Use a smaller matrix or fewer threads, or give Java more memory,"
                + " as in JAVA_OPTS=-Xmx32g.",
            e);
      }
      throw e.getCause() instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(e);
    }
  }
}
