package org.binsense.code.polar;

/**
 * How a codeword whose length is a power of two fills any number of channel uses.
 *
 * @param punctured how many bits at the start are not sent
 * @param shortened how many bits at the end are not sent, because they are always 0
 */
record RateMatch(int length, int punctured, int shortened) {
  /** Bounds the decoder's sums and time. Longer slots repeat the codeword. */
  private static final int MAX_LENGTH = 2048;

  /** With the thresholds of 3GPP TS 38.212: repeat a little, puncture low rates, shorten high. */
  static RateMatch of(int uses, double rate) {
    int below = Math.min(MAX_LENGTH, Integer.highestOneBit(uses));
    if (below == uses || below == MAX_LENGTH || (uses <= below * 9.0 / 8 && rate < 9.0 / 16)) {
      return new RateMatch(below, 0, 0);
    }
    int excess = 2 * below - uses;
    return rate <= 7.0 / 16
        ? new RateMatch(2 * below, excess, 0)
        : new RateMatch(2 * below, 0, excess);
  }

  /** Returns which bit a channel use carries. */
  int bit(int use) {
    return (punctured + use) & (length - 1);
  }
}
