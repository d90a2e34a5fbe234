package org.binsense.numerics.lsq;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/** One problem for {@link LeastSquares}, and the caller's hold on its progress. */
public final class LeastSquaresProblem {
  /** Receives the entries that round to 1. An iteration counts as M steps. */
  @FunctionalInterface
  public interface Watcher {
    /** Takes the state after so many steps. */
    void observe(long step, BitSet ones);
  }

  final double[] measurements;
  final IntToDoubleFunction penalty;
  private final Runnable checkCancelled;
  private Watcher watcher = (step, ones) -> {};
  private long stride;
  private long reported = -1;

  /**
   * Describes a problem.
   *
   * @param penalty each entry's λ, at least 0; but +∞ pins the entry to 0, and −∞ pins it to 1
   * @param checkCancelled runs at each iteration, and may throw to end the work
   */
  public LeastSquaresProblem(
      double[] measurements, IntToDoubleFunction penalty, Runnable checkCancelled) {
    this.measurements = measurements;
    this.penalty = penalty;
    this.checkCancelled = checkCancelled;
  }

  /** Asks for the first iterate, the last, and others at least {@code stride} steps apart. */
  public void watch(long stride, Watcher watcher) {
    this.stride = Math.max(stride, 1);
    this.watcher = watcher;
  }

  void reached(int iteration, int length, IntToDoubleFunction x) {
    checkCancelled.run();
    if (reported < 0 || (long) iteration * length - reported >= stride) {
      report(iteration, length, x);
    }
  }

  void report(int iteration, int length, IntToDoubleFunction x) {
    long step = (long) iteration * length;
    if (stride == 0 || step == reported) {
      return;
    }
    var ones = new BitSet();
    for (int j = 0; j < length; j++) {
      ones.set(j, x.applyAsDouble(j) > Solution.THRESHOLD);
    }
    reported = step;
    watcher.observe(step, ones);
  }
}
