package org.binsense.decoder.bp;

import java.util.BitSet;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;

/** Shows the decisions to a problem's observer. A pass over the rows counts as M steps. */
final class StepReporter {
  private StepReporter() {}

  /** Reports the beliefs after so many passes, if the last one crossed a multiple of the stride. */
  static void report(Problem problem, float[] beliefs, long passes, boolean always) {
    if (problem.observer().isEmpty()) {
      return;
    }
    StepObserver observer = problem.observer().get();
    long step = passes * beliefs.length;
    if (always || step / observer.stride() > (step - beliefs.length) / observer.stride()) {
      var ones = new BitSet();
      for (int bit = 0; bit < beliefs.length; bit++) {
        if (beliefs[bit] > 0) {
          ones.set(bit);
        }
      }
      observer.observe(step, ones);
    }
  }
}
