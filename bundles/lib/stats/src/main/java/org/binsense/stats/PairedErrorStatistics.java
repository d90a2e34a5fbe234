package org.binsense.stats;

/** The error counts of two pipelines that met the same signals, in constant memory. */
public record PairedErrorStatistics(
    ClusteredSums firstWorse,
    ClusteredSums secondWorse,
    ClusteredSums differences,
    long differing) {
  /** Returns the statistics of no trials; see {@link ErrorStatistics#empty}. */
  public static PairedErrorStatistics empty(int trialsPerMatrix) {
    ClusteredSums none = ClusteredSums.empty(trialsPerMatrix);
    return new PairedErrorStatistics(none, none, none, 0);
  }

  /** Returns a copy with each pipeline's errors in the next trial added. */
  public PairedErrorStatistics plus(long first, long second) {
    if (first < 0 || second < 0) {
      throw new IllegalArgumentException("errors cannot be " + Math.min(first, second));
    }
    long difference = first - second;
    return new PairedErrorStatistics(
        firstWorse.plus(Math.max(0, difference)),
        secondWorse.plus(Math.max(0, -difference)),
        differences.plus(difference),
        differing + (difference == 0 ? 0 : 1));
  }

  /** Returns the number of trials. */
  public long trials() {
    return differences.trials();
  }

  /**
   * Returns the first pipeline's metric minus the second's, with its limits. Each direction of the
   * difference has a gamma interval, and the two are joined by Zou and Donner's method of variance
   * estimates recovery (2008).
   *
   * @param scale as for {@link ErrorStatistics#interval}
   */
  public Interval difference(double scale) {
    double minBurst = GammaInterval.minBurst(scale, differing);
    if (trials() == 0) {
      return new Interval(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    // A burst of errors in one pipeline could as well have occurred in the other.
    double burst =
        Math.max(minBurst, Math.max(firstWorse.largestBurst(), secondWorse.largestBurst()));
    Interval up = GammaInterval.ofTotal(firstWorse, burst);
    Interval down = GammaInterval.ofTotal(secondWorse, burst);
    double total = (double) differences.total();
    return new Interval(
            total,
            total - joined(up.estimate() - up.low(), down.high() - down.estimate()),
            total + joined(up.high() - up.estimate(), down.estimate() - down.low()))
        .dividedBy(trials() * scale);
  }

  private double joined(double margin, double otherMargin) {
    return Math.sqrt(
        margin * margin
            + otherMargin * otherMargin
            + 2 * negativeCorrelation() * margin * otherMargin);
  }

  /** Returns minus the correlation of the two directions: a trial can go only one way. */
  private double negativeCorrelation() {
    double up = firstWorse.variance();
    double down = secondWorse.variance();
    if (up == 0 || down == 0) {
      return 0;
    }
    double value = (differences.variance() - up - down) / (2 * Math.sqrt(up * down));
    return Math.max(0, Math.min(1, value));
  }
}
