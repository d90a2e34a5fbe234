package org.binsense.numerics.lsq;

/**
 * An extra penalty on every entry that starts high enough to hold x at 0, and then vanishes. A
 * solver that follows it keeps x sparse, and ends near the minimiser with the least Σ|xⱼ|. This is
 * continuation, as in Hale, Yin and Zhang (2008).
 */
final class PenaltyPath {
  private final double leastPenalty;
  private final double mostMobility;
  private double extra;

  /** Starts at an iterate whose correlations are up to date. */
  PenaltyPath(Iterate start) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int j = 0; j < start.x.length; j++) {
      if (start.mobility[j] > 0) {
        double pull = start.nonNegative ? start.correlations[j] : Math.abs(start.correlations[j]);
        // Plain comparisons: Math.max is several times slower in a reduction.
        extra = pull - start.penalties[j] > extra ? pull - start.penalties[j] : extra;
        least = start.penalties[j] < least ? start.penalties[j] : least;
        most = start.mobility[j] > most ? start.mobility[j] : most;
      }
    }
    leastPenalty = least;
    mostMobility = most;
  }

  double extra() {
    return extra;
  }

  /** Returns the least penalty in force, the extra included. */
  double level() {
    return leastPenalty + extra;
  }

  /** Returns the furthest that the extra can shift an entry's best value. */
  double bias() {
    return extra * mostMobility;
  }

  /** Multiplies the level by a factor below 1, until no extra is left. */
  void lower(double factor) {
    extra = Math.max(factor * level() - leastPenalty, 0);
  }

  void end() {
    extra = 0;
  }
}
