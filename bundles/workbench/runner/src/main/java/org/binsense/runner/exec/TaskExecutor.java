package org.binsense.runner.exec;

import java.util.List;
import java.util.Optional;
import org.binsense.runner.state.TaskResult;
import org.binsense.runner.state.TrialTask;

/** Whoever computes a run's tasks, here or on a cluster. One thread calls it. */
public interface TaskExecutor extends AutoCloseable {
  /** The crew can compute nothing more. The message is for the user. */
  final class LostException extends Exception {
    public LostException(String message) {
      super(message);
    }
  }

  static Thread daemon(String name, Runnable work) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Returns how many tasks it can compute at once just now. */
  int size();

  /** Returns a task's length that hides the hand-over and keeps the cores even. */
  double taskSeconds();

  boolean wantsWork();

  void assign(TrialTask task);

  /** Returns what came of some task, or nothing if the time runs out. */
  Optional<TaskResult> await(long millis) throws InterruptedException, LostException;

  /** Drops unwanted work, and returns the failures that no delivery will bring. */
  List<TaskResult.Failure> checkTimeouts();

  /** Abandons all tasks. It may be called again. */
  @Override
  void close();
}
