package org.binsense.numerics.lsq;

import java.util.Arrays;

/**
 * A single-precision correction d to a double-precision iterate x. Rounding errors scale with d, so
 * moving d into x from time to time reaches any tolerance that doubles can (iterative refinement).
 */
final class IterativeRefinement {
  final boolean nonNegative;
  final float[] energies;
  final float[] inverseEnergies;

  /** −x: the correction that makes an entry 0. */
  final float[] toZero;

  /** The objective's slope at d = 0, were the entry above 0. */
  final float[] slopeAbove;

  /** The same were it below 0. Empty if it cannot be. */
  final float[] slopeBelow;

  /** AᵀAd at the extrapolated point. */
  final float[] slopeChange;

  float[] previous;
  float[] current;
  float[] next;

  IterativeRefinement(float[] energies, boolean nonNegative) {
    this.energies = energies;
    this.nonNegative = nonNegative;
    int length = energies.length;
    inverseEnergies = new float[length];
    toZero = new float[length];
    slopeAbove = new float[length];
    slopeBelow = new float[nonNegative ? 0 : length];
    slopeChange = new float[length];
    previous = new float[length];
    current = new float[length];
    next = new float[length];
  }

  /** Measures corrections from this iterate, whose correlations are up to date. */
  void resetAt(Iterate iterate) {
    for (int j = 0; j < toZero.length; j++) {
      inverseEnergies[j] = (float) iterate.inverseEnergies[j];
      toZero[j] = (float) -iterate.x[j];
      slopeAbove[j] = (float) (iterate.penalties[j] - iterate.correlations[j]);
    }
    for (int j = 0; j < slopeBelow.length; j++) {
      slopeBelow[j] = (float) (-iterate.penalties[j] - iterate.correlations[j]);
    }
  }

  /** Returns an entry of x + d, with an exact 0 where the step has put one. */
  double corrected(Iterate iterate, int j) {
    return current[j] == toZero[j] ? 0 : iterate.x[j] + current[j];
  }

  /** Adds d to x and sets d to 0, keeping the momentum. */
  void moveInto(Iterate iterate) {
    for (int j = 0; j < current.length; j++) {
      iterate.x[j] = corrected(iterate, j);
      previous[j] -= current[j];
    }
    Arrays.fill(current, 0);
  }

  void advance() {
    float[] spare = previous;
    previous = current;
    current = next;
    next = spare;
  }
}
