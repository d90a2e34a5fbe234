package org.binsense.it;

import java.time.Duration;
import org.junit.jupiter.api.function.Executable;

/** Waits for something that happens on another thread or in another process. */
final class Eventually {
  /** Only a hang takes this long, even on a busy machine. */
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("test.patience", 120));

  private Eventually() {}

  /** Repeats the assertions until they hold. */
  static void eventually(Executable assertions) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        assertions.execute();
        return;
      } catch (Throwable e) {
        if (System.nanoTime() - deadline > 0) {
          throw new AssertionError("this never came true", e);
        }
      }
      Thread.sleep(25);
    }
  }
}
