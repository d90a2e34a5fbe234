package org.binsense.numerics.lsq;

/** The pass over all M entries in one step of {@link FistaIteration}. */
interface ProximalStep {
  /** Entry j adds to partial sum j mod LANES, so that every form and width rounds alike. */
  int LANES = 64;

  /**
   * What a step did. Squares and products are weighted by the columns' energies.
   *
   * @param squaredMove the squared distance from the extrapolated point
   * @param reversal above 0 if the step worked against the momentum
   * @param longestMove the largest change in an entry
   * @param largestGradient the largest change in an entry times its column's energy
   */
  record Summary(float squaredMove, float reversal, float longestMove, float largestGradient) {}

  /**
   * Extrapolates {@code current} away from {@code previous}, takes a proximal gradient step from
   * there, and writes the result to {@code next}.
   */
  Summary take(IterativeRefinement correction, float momentum, float stepSize, float extraPenalty);
}
