package org.binsense.decoder.bp;

/**
 * The forward-backward recursion over the running count of a row's ones. It only adds positive
 * terms, so it stays accurate where dividing a bit out of the whole distribution would cancel.
 */
final class CountForwardBackward {
  private static final double MIN_EVIDENCE = 1e-250;
  private static final int LARGEST_TABLE = 1 << 22;

  /** The input: the likelihood of each count, from 0 to the top. */
  final double[] likelihoods;

  private final double[] chanceOfOne;
  private final double[] chanceOfZero;
  private final double[] ratios;
  private final double[] evidence = new double[3];

  /** Line t is the distribution of the count of the pool and the first t links. */
  private double[] forward = {};

  private int links;

  CountForwardBackward(int longestRow) {
    likelihoods = new double[longestRow + 3];
    chanceOfOne = new double[longestRow];
    chanceOfZero = new double[longestRow];
    ratios = new double[longestRow];
  }

  /** Makes a link of each listed bit, and returns how many of them are more likely 1 than 0. */
  int load(float[] odds, int[] places, int listed) {
    links = listed;
    int favoured = 0;
    for (int link = 0; link < listed; link++) {
      double value = odds[places[link]];
      chanceOfZero[link] = 1 / (1 + value);
      chanceOfOne[link] = value * chanceOfZero[link];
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
    if ((links + 1L) * width > LARGEST_TABLE) {
      return false;
    }
    int size = (links + 1) * width;
    if (forward.length < size) {
      forward = new double[size + size / 4];
    }
    likelihoods[width] = 0;
    likelihoods[width + 1] = 0;
    pool(width, rate, squares);
    for (int link = 0; link < links; link++) {
      advance(link, width);
    }
    weigh(links * width, width);
    if (!(evidence[0] > MIN_EVIDENCE && evidence[0] < 1 / MIN_EVIDENCE)) {
      return false;
    }
    for (int link = links - 1; link >= 0; link--) {
      retreat(link, width);
    }
    return true;
  }

  /** Returns the chance of the measurement, up to a constant, with 0, 1 or 2 more ones. */
  double evidence(int extraOnes) {
    return evidence[extraOnes];
  }

  /** Returns the chance of the measurement if a link's bit is 1, over that if it is 0. */
  double ratio(int link) {
    return ratios[link];
  }

  /** The correction divides, which is the same to first order and keeps each weight positive. */
  private void pool(int width, double rate, double squares) {
    double crowding = rate > 0 ? squares / (rate * rate) : 0;
    double weight = 1;
    for (int count = 0; count < width; count++) {
      forward[count] = weight;
      weight *= rate / ((count + 1) * (1 + count * crowding));
    }
  }

  private void advance(int link, int width) {
    double[] table = forward;
    double one = chanceOfOne[link];
    double zero = chanceOfZero[link];
    double below = 0;
    for (int at = link * width, end = at + width; at < end; at++) {
      double here = table[at];
      table[at + width] = zero * here + one * below;
      below = here;
    }
  }

  private void weigh(int line, int width) {
    double none = 0;
    double one = 0;
    double two = 0;
    for (int count = 0; count < width; count++) {
      double chance = forward[line + count];
      none += chance * likelihoods[count];
      one += chance * likelihoods[count + 1];
      two += chance * likelihoods[count + 2];
    }
    evidence[0] = none;
    evidence[1] = one;
    evidence[2] = two;
  }

  /** Finds a link's ratio, then folds its bit into the likelihoods of the counts before it. */
  private void retreat(int link, int width) {
    double one = chanceOfOne[link];
    double zero = chanceOfZero[link];
    double ifZero = 0;
    double ifOne = 0;
    double here = likelihoods[0];
    for (int count = 0; count < width; count++) {
      double above = likelihoods[count + 1];
      double chance = forward[link * width + count];
      ifZero += chance * here;
      ifOne += chance * above;
      likelihoods[count] = zero * here + one * above;
      here = above;
    }
    ratios[link] = ifOne / ifZero;
  }
}
