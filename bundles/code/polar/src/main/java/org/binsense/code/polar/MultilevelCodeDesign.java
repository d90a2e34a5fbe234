package org.binsense.code.polar;

import java.util.Arrays;
import java.util.List;

/** A multilevel code: one polar code for each bit of a symbol's label (Seidl et al., 2013). */
record MultilevelCodeDesign(int uses, Pam pam, List<Level> levels) {
  /** One level's polar code. */
  static final class Level {
    final RateMatch match;

    /** The inputs that carry data, ascending. The others are frozen at 0. */
    final int[] data;

    private final int[] dataBefore;

    Level(RateMatch match, int[] data) {
      this.match = match;
      this.data = data;
      dataBefore = new int[match.length() + 1];
      for (int input : data) {
        dataBefore[input + 1] = 1;
      }
      Arrays.parallelPrefix(dataBefore, Integer::sum);
    }

    /** Returns how many of so many inputs, from the first on, carry data. */
    int dataAmong(int first, int count) {
      return dataBefore[first + count] - dataBefore[first];
    }
  }
}
