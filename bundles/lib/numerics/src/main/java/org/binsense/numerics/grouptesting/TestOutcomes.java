package org.binsense.numerics.grouptesting;

import java.util.Arrays;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Problem;

/** Reads the measurements of a problem on {@link Channel.Binary}. */
public final class TestOutcomes {
  /**
   * The probability given to a result that the channel rules out. Results that contradict each
   * other then still have a posterior, on the signals that contradict the fewest.
   */
  private static final double MIN_PROBABILITY = 1e-18;

  private TestOutcomes() {}

  /** Returns the results, each of them 1, 0 or NaN. The array must not be changed. */
  public static double[] of(Problem problem) {
    if (!(problem.channel() instanceof Channel.Binary)) {
      throw new UnsuitableException("this decoder needs yes/no tests, not " + problem.channel());
    }
    for (double result : problem.measurements()) {
      if (result != 0 && result != 1 && !Double.isNaN(result)) {
        throw new UnsuitableException("a yes/no test gives 1, 0 or no result, not " + result);
      }
    }
    return problem.measurements();
  }

  /**
   * Returns each pool's log-likelihood ratio (LLR): the log of how much likelier its result is with
   * a positive item in it than with none. It is finite, and 0 for a missing test.
   */
  public static double[] llrs(Problem problem) {
    double[] results = of(problem);
    var test = (Channel.Binary) problem.channel();
    double yes = log(test.sensitivity()) - log(1 - test.specificity());
    double no = log(1 - test.sensitivity()) - log(test.specificity());
    return Arrays.stream(results).map(y -> Double.isNaN(y) ? 0 : y == 1 ? yes : no).toArray();
  }

  private static double log(double probability) {
    return StrictMath.log(Math.max(probability, MIN_PROBABILITY));
  }
}
