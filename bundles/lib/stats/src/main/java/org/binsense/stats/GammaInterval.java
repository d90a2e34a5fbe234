package org.binsense.stats;

/**
 * Limits for the expected total of counts, after Fay and Feuer, "Confidence intervals for directly
 * standardized rates: a method based on the gamma distribution" (1997). The total is taken as gamma
 * distributed, and the upper limit allows for one more burst than was seen. A burst is the errors
 * that one failed trial, or one bad matrix, adds at once.
 */
final class GammaInterval {
  private GammaInterval() {}

  static Interval ofTotal(ClusteredSums sums, double burst) {
    double total = (double) sums.total();
    double variance = sums.variance();
    return new Interval(
        total,
        total == 0 ? 0 : Quantiles.gammaLow(total, variance),
        Quantiles.gammaHigh(total + burst, variance + burst * burst));
  }

  /**
   * Returns the least size to assume for a burst. Before any trial has failed, a failure may cost
   * the whole signal; the guess fades as failures show their real size.
   */
  static double minBurst(double scale, long failures) {
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw new IllegalArgumentException("the scale must be finite and above 0, not " + scale);
    }
    return Math.max(1, scale / ((failures + 1.0) * (failures + 1.0)));
  }
}
