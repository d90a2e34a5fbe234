package org.binsense.numerics.lsq;

/**
 * An extra penalty on every entry that starts high enough to hold x at 0, and then vanishes. A
 * solver that follows it keeps x sparse, and ends near the minimiser with the least Σ|xⱼ|. This is
 * continuation, as in Hale, Yin and Zhang (2008, doi:10.1137/070698920).
 */
final class PenaltyPath {
  private final double minPenalty;
  private final double maxInverseEnergy;
  private double extra;

  /** Starts at an iterate whose correlations are up to date. */
  PenaltyPath(Iterate start) {
    double min = Double.POSITIVE_INFINITY;
    double max = 0;
    for (int j = 0; j < start.x.length; j++) {
      if (start.inverseEnergies[j] > 0) {
        double gradient =
            start.nonNegative ? start.correlations[j] : Math.abs(start.correlations[j]);
        // Plain comparisons: Math.max is several times slower in a reduction.
        extra = gradient - start.penalties[j] > extra ? gradient - start.penalties[j] : extra;
        min = start.penalties[j] < min ? start.penalties[j] : min;
        max = start.inverseEnergies[j] > max ? start.inverseEnergies[j] : max;
      }
    }
    minPenalty = min;
    maxInverseEnergy = max;
  }

  double extra() {
    return extra;
  }

  /** Returns the least penalty in force, the extra included. */
  double level() {
    return minPenalty + extra;
  }

  /** Returns the furthest that the extra can shift an entry's best value. */
  double bias() {
    return extra * maxInverseEnergy;
  }

  /** Multiplies the level by a factor below 1, until no extra is left. */
  void lower(double factor) {
    extra = Math.max(factor * level() - minPenalty, 0);
  }

  void end() {
    extra = 0;
  }
}
