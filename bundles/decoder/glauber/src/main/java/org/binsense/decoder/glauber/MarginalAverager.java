package org.binsense.decoder.glauber;

/** The mean of each bit's conditional probability over several states. */
final class MarginalAverager {
  /** Probabilities below e^−14, under one in a million, are the majority and are skipped. */
  private static final double NEGLIGIBLE = -14;

  private final double[] sums;
  private long states;

  MarginalAverager(int length) {
    sums = new double[length];
  }

  void add(double[] logOdds) {
    for (int bit = 0; bit < sums.length; bit++) {
      if (logOdds[bit] > NEGLIGIBLE) {
        sums[bit] += Logistic.of(logOdds[bit]);
      }
    }
    states++;
  }

  /** Adds the last state in full, which ranks even the unlikely bits, and returns the means. */
  double[] finish(double[] logOdds) {
    for (int bit = 0; bit < sums.length; bit++) {
      sums[bit] = (sums[bit] + Logistic.of(logOdds[bit])) / (states + 1);
    }
    return sums;
  }
}
