package org.binsense.decoder.bp;

/**
 * The forward-backward recursion over the running count of a row's ones. It only adds positive
 * terms, so it stays accurate where dividing a bit out of the whole distribution would cancel.
 */
final class CountForwardBackward {
  private static final double MIN_EVIDENCE = 1e-250;
  private static final int MAX_TABLE_SIZE = 1 << 22;

  /** The input: the likelihood of each count, from 0 to the top. */
  final double[] likelihoods;

  private final double[] probabilityOfOne;
  private final double[] probabilityOfZero;
  private final double[] ratios;
  private final double[] evidence = new double[3];

  /** Row t is the distribution of the count of the pooled bits and the first t stages. */
  private double[] forward = {};

  private int stages;

  CountForwardBackward(int longestRow) {
    likelihoods = new double[longestRow + 3];
    probabilityOfOne = new double[longestRow];
    probabilityOfZero = new double[longestRow];
    ratios = new double[longestRow];
  }

  /**
   * Makes a stage of each bit at these positions, and returns how many of them are more likely 1
   * than 0.
   */
  int load(float[] odds, int[] places, int bits) {
    stages = bits;
    int favoured = 0;
    for (int stage = 0; stage < bits; stage++) {
      double value = odds[places[stage]];
      probabilityOfZero[stage] = 1 / (1 + value);
      probabilityOfOne[stage] = value * probabilityOfZero[stage];
      favoured += value > 1 ? 1 : 0;
    }
    return favoured;
  }

  /**
   * Runs both passes over the counts 0 to {@code top}, and uses up the likelihoods.
   *
   * @param rate the sum of the pooled bits' odds
   * @param squares the sum of their squares
   * @return false if the numbers leave the range of a double, or the table would be too large
   */
  boolean solve(int top, double rate, double squares) {
    int width = top + 1;
    if ((stages + 1L) * width > MAX_TABLE_SIZE) {
      return false;
    }
    int size = (stages + 1) * width;
    if (forward.length < size) {
      forward = new double[size + size / 4];
    }
    likelihoods[width] = 0;
    likelihoods[width + 1] = 0;
    startWithPooledBits(width, rate, squares);
    for (int stage = 0; stage < stages; stage++) {
      forwardStep(stage, width);
    }
    computeEvidence(stages * width, width);
    if (!(evidence[0] > MIN_EVIDENCE && evidence[0] < 1 / MIN_EVIDENCE)) {
      return false;
    }
    for (int stage = stages - 1; stage >= 0; stage--) {
      backwardStep(stage, width);
    }
    return true;
  }

  /** Returns the probability of the measurement, up to a constant, with 0, 1 or 2 more ones. */
  double evidence(int extraOnes) {
    return evidence[extraOnes];
  }

  /** Returns the probability of the measurement if a stage's bit is 1, over that if it is 0. */
  double ratio(int stage) {
    return ratios[stage];
  }

  /** The correction divides, which is the same to first order and keeps each weight positive. */
  private void startWithPooledBits(int width, double rate, double squares) {
    double correction = rate > 0 ? squares / (rate * rate) : 0;
    double weight = 1;
    for (int count = 0; count < width; count++) {
      forward[count] = weight;
      weight *= rate / ((count + 1) * (1 + count * correction));
    }
  }

  private void forwardStep(int stage, int width) {
    double[] table = forward;
    double one = probabilityOfOne[stage];
    double zero = probabilityOfZero[stage];
    double below = 0;
    for (int at = stage * width, end = at + width; at < end; at++) {
      double here = table[at];
      table[at + width] = zero * here + one * below;
      below = here;
    }
  }

  private void computeEvidence(int offset, int width) {
    double none = 0;
    double one = 0;
    double two = 0;
    for (int count = 0; count < width; count++) {
      double probability = forward[offset + count];
      none += probability * likelihoods[count];
      one += probability * likelihoods[count + 1];
      two += probability * likelihoods[count + 2];
    }
    evidence[0] = none;
    evidence[1] = one;
    evidence[2] = two;
  }

  /** Finds a stage's ratio, then folds its bit into the likelihoods of the counts before it. */
  private void backwardStep(int stage, int width) {
    double one = probabilityOfOne[stage];
    double zero = probabilityOfZero[stage];
    double ifZero = 0;
    double ifOne = 0;
    double here = likelihoods[0];
    for (int count = 0; count < width; count++) {
      double above = likelihoods[count + 1];
      double probability = forward[stage * width + count];
      ifZero += probability * here;
      ifOne += probability * above;
      likelihoods[count] = zero * here + one * above;
      here = above;
    }
    ratios[stage] = ifOne / ifZero;
  }
}
