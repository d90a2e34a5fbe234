package org.binsense.api.decoder;

/** Converts between probabilities and log-odds, with the same result on every JVM. */
final class Odds {
  private Odds() {}

  static double log(double probability) {
    return StrictMath.log(probability) - StrictMath.log1p(-probability);
  }

  static double probability(double logOdds) {
    return 1 / (1 + StrictMath.exp(-logOdds));
  }
}
