package org.binsense.report.model;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;

/**
 * How much of a store each part of a report may read.
 *
 * @param trials how many trials, over all rows
 * @param timeLimit after how long it starts on no more rows
 */
public record ReadBudget(long trials, Duration timeLimit) {
  /** Reads everything. */
  public static final ReadBudget FULL = new ReadBudget(Long.MAX_VALUE, Duration.ofDays(365));

  /** Leaves time to end within two seconds of Ctrl-C. */
  public static final ReadBudget QUICK = new ReadBudget(20_000, Duration.ofMillis(200));

  /** Keeps a terminal waiting for about a second. */
  static final ReadBudget BRIEF = new ReadBudget(500_000, Duration.ofSeconds(3));

  /** Returns the most trials to read of each of several rows, so that short rows are read whole. */
  <T> long trialsPerRow(List<T> rows, ToLongFunction<T> length) {
    long[] sorted = rows.stream().mapToLong(length).sorted().toArray();
    long left = trials;
    for (int i = 0; i < sorted.length; i++) {
      long even = left / (sorted.length - i);
      if (sorted[i] > even) {
        return Math.max(1, even);
      }
      left -= sorted[i];
    }
    return Long.MAX_VALUE;
  }

  /** Visits items until the time limit has passed, and returns how many. */
  <T> int visit(List<T> items, Consumer<T> visitor) {
    long start = 0;
    int done = 0;
    for (T item : items) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      visitor.accept(item);
      if (done++ == 0) {
        start = System.nanoTime(); // The first item pays for loading classes.
      } else if (System.nanoTime() - start > timeLimit.toNanos()) {
        break;
      }
    }
    return done;
  }
}
