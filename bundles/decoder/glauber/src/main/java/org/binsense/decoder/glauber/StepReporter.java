package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.jspecify.annotations.Nullable;

/** Shows the states to an observer after the fact, so that the chain never stops for it. */
final class StepReporter {
  private final Problem problem;
  private final AwgnChainState state;
  private final @Nullable StepObserver observer;
  private final long stride;
  private long next;

  StepReporter(Problem problem, AwgnChainState state) {
    this.problem = problem;
    this.state = state;
    observer = problem.observer().orElse(null);
    stride = observer == null ? 1 : Math.max(1, observer.stride());
  }

  /** Reports the present state for every step before this one that is still due. */
  void reportBefore(long step) {
    while (observer != null && next < step) {
      problem.checkCancelled();
      observer.observe(next, state.ones());
      next += stride;
    }
  }

  void finish(long lastStep) {
    reportBefore(lastStep);
    if (observer != null) {
      observer.observe(lastStep, state.ones());
    }
  }
}
