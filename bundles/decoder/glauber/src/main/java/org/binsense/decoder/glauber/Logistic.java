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
    // The function lies below e^logOdds, and u is at least 2 to the power of its exponent.
    return logOdds > Math.getExponent(u) * LOG_2 && of(logOdds) > u;
  }
}
