package org.binsense.stats;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The 2.5% and 97.5% points of a few distributions, quick enough for a stop rule to ask after each
 * trial.
 */
final class Quantiles {
  static final double NORMAL = 1.959963984540054;

  private static final double TAIL = 0.025;

  /** From this shape on, Wilson and Hilferty's cube is right to a part in 10,000. */
  private static final double LARGE_SHAPE = 50;

  private static final double[] STUDENT =
      IntStream.rangeClosed(1, 40)
          .mapToDouble(
              degrees -> new TDistribution(null, degrees).inverseCumulativeProbability(1 - TAIL))
          .toArray();

  private Quantiles() {}

  static double student(long degrees) {
    return degrees <= STUDENT.length
        ? STUDENT[(int) degrees - 1]
        : NORMAL + (NORMAL * NORMAL + 1) * NORMAL / (4.0 * degrees - 5);
  }

  static double gammaLow(double mean, double variance) {
    return gamma(mean, variance, TAIL, -NORMAL);
  }

  static double gammaHigh(double mean, double variance) {
    return gamma(mean, variance, 1 - TAIL, NORMAL);
  }

  private static double gamma(double mean, double variance, double probability, double normal) {
    double shape = mean * mean / variance;
    if (shape < LARGE_SHAPE) {
      return new GammaDistribution(null, shape, 1).inverseCumulativeProbability(probability)
          * (mean / shape);
    }
    double root = 1 - 1 / (9 * shape) + normal / (3 * Math.sqrt(shape));
    return mean * root * root * root;
  }
}
