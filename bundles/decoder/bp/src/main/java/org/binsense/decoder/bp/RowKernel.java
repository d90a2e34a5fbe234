package org.binsense.decoder.bp;

/**
 * The arithmetic that is done for every edge. Each method covers the row's padding too. Sums are
 * kept in a fixed number of lanes, so the scalar and the vector form agree to the last bit.
 */
interface RowKernel {
  int LANES = 16;

  /** Odds below this add nothing to a sum of squares, and squaring them would underflow. */
  float MIN_SQUARED_ODDS = 1e-15f;

  /** The largest first-order correction that is trusted in a pooled bit's message. */
  float MAX_CORRECTION = 0.5f;

  /** Returns the length rounded up to whole blocks of lanes. */
  static int padded(int length) {
    return (length + LANES - 1) & -LANES;
  }

  /** Adds up the lanes of the first (0) or second (1) of two sums. */
  static double total(float[] sums, int which) {
    int at = which * LANES;
    return (four(sums, at) + four(sums, at + 4)) + (four(sums, at + 8) + four(sums, at + 12));
  }

  private static float four(float[] sums, int at) {
    return (sums[at] + sums[at + 1]) + (sums[at + 2] + sums[at + 3]);
  }

  /**
   * Writes the extrinsic odds, and splits the bits by their belief, which includes the message.
   * Adds the positions of those above the threshold to a bit set, and sums the odds and squared
   * odds of the rest.
   */
  void split(FactorWorkspace row, float threshold, float[] odds, long[] likely, float[] sums);

  /** Sets each message to {@code base} plus {@code slope} times the bit's odds. */
  void pooledMessages(FactorWorkspace row, float[] odds, float base, float slope);

  /** Writes each extrinsic probability, and sums the mean and variance of the row's product. */
  void moments(FactorWorkspace row, float[] entries, float[] probabilities, float[] sums);

  /** Sets the messages, given y less the product's mean, its variance, and that of the noise. */
  void gaussianMessages(
      FactorWorkspace row,
      float[] entries,
      float[] probabilities,
      float residual,
      float variance,
      float noise);

  /** Turns padded log-odds into probabilities p, and returns Σ|p − previous| / Σp. */
  double relativeChange(float[] current, float[] previous);
}
