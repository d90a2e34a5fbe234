package org.binsense.matrix.gaussian;

/**
 * Turns random bits into normal numbers by the method of Box and Muller (1958). All forms round
 * alike.
 */
interface BoxMuller {
  /**
   * Fills an array of even length 2h from as many random words. Word i gives a radius and word h +
   * i an angle, and the point's coordinates go to the same two places.
   */
  void fill(int[] bits, float deviation, float[] into);
}
