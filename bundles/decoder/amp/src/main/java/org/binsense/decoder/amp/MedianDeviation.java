package org.binsense.decoder.amp;

import java.util.Arrays;

/** Estimates the standard deviation of centred normal values as median(|r|)/Φ⁻¹(¾). */
final class MedianDeviation {
  private static final double UPPER_QUARTILE = 0.6744897501960817;

  /** A float's 31 bits of magnitude as digits. The first is wide enough to leave few candidates. */
  private static final int[] DIGIT_BITS = {11, 7, 7, 6};

  private final int[] keys;
  private final int[] counts = new int[1 << DIGIT_BITS[0]];

  MedianDeviation(int length) {
    keys = new int[length];
  }

  /** Of an even number of values, the upper of the two in the middle counts as the median. */
  double of(double[] values) {
    for (int i = 0; i < keys.length; i++) {
      keys[i] = Float.floatToRawIntBits((float) values[i]) & Integer.MAX_VALUE;
    }
    return Float.intBitsToFloat(select(keys.length / 2)) / UPPER_QUARTILE;
  }

  /** Radix selection: unlike quickselect it has no branch that depends on the order of the keys. */
  private int select(int rank) {
    int candidates = keys.length;
    int shift = Integer.SIZE - 1;
    for (int bits : DIGIT_BITS) {
      shift -= bits;
      int mask = (1 << bits) - 1;
      Arrays.fill(counts, 0, mask + 1, 0);
      for (int i = 0; i < candidates; i++) {
        counts[(keys[i] >> shift) & mask]++;
      }
      int digit = 0;
      while (rank >= counts[digit]) {
        rank -= counts[digit++];
      }
      int kept = 0;
      for (int i = 0; i < candidates; i++) {
        int key = keys[i];
        keys[kept] = key;
        kept += ((((key >> shift) & mask) ^ digit) - 1) >>> 31;
      }
      candidates = kept;
    }
    return keys[0];
  }
}
