package org.binsense.theory;

import org.binsense.numerics.Awgn;
import org.binsense.numerics.Decibels;

/**
 * The size of a problem.
 *
 * @param rows n, at least 1
 * @param columns M, at least 2
 * @param k the expected number of ones, strictly between 0 and M
 */
public record ProblemSize(int rows, int columns, double k) {
  /** Checks the ranges. */
  public ProblemSize {
    if (rows < 1 || columns < 2) {
      throw new IllegalArgumentException(
          "a matrix needs at least 1 row and 2 columns, not " + rows + " and " + columns);
    }
    if (!(k > 0 && k < columns)) {
      throw new IllegalArgumentException("k must be above 0 and below " + columns + ", not " + k);
    }
  }

  /** Returns J = log2 M, the bits that one column carries. */
  public double bitsPerColumn() {
    return StrictMath.log(columns) / StrictMath.log(2);
  }

  /** Returns λ = log(ρ / (1 − ρ)), where ρ = k / M. */
  public double logOdds() {
    return StrictMath.log(k) - StrictMath.log(columns - k);
  }

  /** Returns the σ² for which Eb/N0 = E / (2σ²J), where E is the mean energy of a column. */
  public double noiseVariance(double ebn0, double columnEnergy) {
    return Awgn.variance(columnEnergy, bitsPerColumn(), ebn0);
  }

  /** Returns the Eb/N0 of a noise variance: the inverse of {@link #noiseVariance}. */
  public double ebn0(double noiseVariance, double columnEnergy) {
    return Decibels.of(columnEnergy / (2 * bitsPerColumn() * noiseVariance));
  }
}
