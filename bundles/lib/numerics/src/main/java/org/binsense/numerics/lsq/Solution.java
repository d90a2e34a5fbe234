package org.binsense.numerics.lsq;

/** Where a solver stopped. */
public final class Solution {
  /** An entry above this rounds to 1. */
  public static final double THRESHOLD = 0.5;

  private final double[] x;
  private final boolean optimal;

  Solution(double[] x, boolean optimal) {
    this.x = x;
    this.optimal = optimal;
  }

  /** Returns the last iterate. The array is not a copy. */
  public double[] x() {
    return x;
  }

  /** Tells whether every column meets the tolerance. */
  public boolean isOptimal() {
    return optimal;
  }
}
