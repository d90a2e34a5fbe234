package org.binsense.numerics;

import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.jspecify.annotations.Nullable;

/**
 * Shows an iterative decoder's decisions to the problem's observer, if it has one. An iteration
 * over all M bits counts as M steps. No step is reported twice.
 */
public final class IterationReporter {
  private final @Nullable StepObserver observer;
  private final int length;
  private long lastStep = -1;

  /** Makes the reporter of one problem with so many bits. */
  public IterationReporter(Problem problem, int length) {
    observer = problem.observer().orElse(null);
    this.length = length;
  }

  /** Reports the decisions after so many iterations, whatever the observer's stride. */
  public void report(long iterations, IntPredicate isOne) {
    if (observer != null && iterations * length != lastStep) {
      lastStep = iterations * length;
      var ones = new BitSet();
      IntStream.range(0, length).filter(isOne).forEach(ones::set);
      observer.observe(lastStep, ones);
    }
  }

  /** Reports them if this is the first report, or a stride has passed since the last. */
  public void reportAfterStride(long iterations, IntPredicate isOne) {
    if (observer != null && (lastStep < 0 || iterations * length - lastStep >= observer.stride())) {
      report(iterations, isOne);
    }
  }

  /** Reports them if the last iteration reached or crossed a multiple of the stride. */
  public void reportAtMultiples(long iterations, IntPredicate isOne) {
    if (observer != null && iterations * length % Math.max(1, observer.stride()) < length) {
      report(iterations, isOne);
    }
  }
}
