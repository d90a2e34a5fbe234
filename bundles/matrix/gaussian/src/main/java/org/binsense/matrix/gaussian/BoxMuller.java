package org.binsense.matrix.gaussian;

/**
 * Turns random bits into normal numbers by the method of Box and Muller (1958,
 * doi:10.1214/aoms/1177706645), in single precision and a column at a time. The scalar and vector
 * forms round alike.
 */
interface BoxMuller {
  /**
   * Fills an array of even length 2h from as many random words. Word i gives a radius and word h +
   * i an angle, and the point's coordinates go to the same two positions.
   */
  void fill(int[] bits, float deviation, float[] into);
}
