package org.binsense.decoder.glauber;

/** The logistic function, with the same result on every JVM. */
final class Logistic {
  private static final double LOG_2 = StrictMath.log(2);

  private Logistic() {}

  static double of(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }

  static double inverse(double probability) {
    return StrictMath.log(probability / (1 - probability));
  }

  /** Tells whether the function is above u, nearly always without an exponential. */
  static boolean exceeds(double logOdds, double u) {
    return mayExceed(logOdds, u) && of(logOdds) > u;
  }

  /** Is false only if the function is at most u: it is below e^logOdds, and u ≥ 2^exponent. */
  static boolean mayExceed(double logOdds, double u) {
    return logOdds > Math.getExponent(u) * LOG_2;
  }
}
