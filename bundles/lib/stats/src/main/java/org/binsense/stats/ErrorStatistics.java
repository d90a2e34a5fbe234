package org.binsense.stats;

/**
 * The error counts of the trials at one point, in constant memory.
 *
 * @param frameErrors the number of trials with an error
 */
public record ErrorStatistics(ClusteredSums sums, long frameErrors) {
  /** Returns empty statistics. Trials i and j share a matrix if i / trialsPerMatrix equals j's. */
  public static ErrorStatistics empty(int trialsPerMatrix) {
    return new ErrorStatistics(ClusteredSums.empty(trialsPerMatrix), 0);
  }

  /** Returns a copy with the next trial added. Trials come in order of their number, from 0. */
  public ErrorStatistics plus(long errors) {
    if (errors < 0) {
      throw new IllegalArgumentException("errors cannot be " + errors);
    }
    return new ErrorStatistics(sums.plus(errors), frameErrors + Long.signum(errors));
  }

  /** Returns the number of trials. */
  public long trials() {
    return sums.trials();
  }

  /** Returns the errors of all trials together. */
  public long errors() {
    return sums.total();
  }

  /** Returns the most errors in one trial. */
  public long maxErrors() {
    return sums.largest();
  }

  /**
   * Returns errors / trials / scale with its limits; with no trials, 0 within 0 to infinity.
   *
   * @param scale about how many errors a wholly failed trial has: k for BER
   */
  public Interval interval(double scale) {
    return interval(scale, frameErrors);
  }

  /** Returns the interval when so many failures, here or elsewhere, have shown their size. */
  Interval interval(double scale, long failuresSeen) {
    double minBurst = GammaInterval.minBurst(scale, failuresSeen);
    if (trials() == 0) {
      return new Interval(0, 0, Double.POSITIVE_INFINITY);
    }
    return GammaInterval.ofTotal(sums, Math.max(minBurst, sums.largestBurst()))
        .dividedBy(trials() * scale);
  }
}
