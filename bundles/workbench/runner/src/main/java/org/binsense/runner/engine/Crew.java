package org.binsense.runner.engine;

import java.util.List;
import java.util.Optional;

/** Whoever computes a run's tasks, here or on a cluster. One thread calls it. */
interface Crew extends AutoCloseable {
  /** The crew can compute nothing more. The message is for the user. */
  final class LostException extends Exception {
    LostException(String message) {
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

  void assign(Task task);

  /** Returns what came of some task, or nothing if the time runs out. */
  Optional<Delivery> await(long millis) throws InterruptedException, LostException;

  /** Drops unwanted work, and returns the failures that no delivery will bring. */
  List<Delivery.Failure> patrol();

  /** Abandons all tasks. It may be called again. */
  @Override
  void close();
}
