package org.binsense.decoder.amp;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A number for each bit. One that all bits share is held as a short array that repeats, so kernels
 * read both kinds alike, and the shared kind stays in the cache.
 */
final class BroadcastArray {
  /** The length of an array that repeats: a multiple of every vector's length. */
  static final int PERIOD = 64;

  private final int length;
  private final float[] values;
  private final int mask;

  private BroadcastArray(int length, float[] values, int mask) {
    this.length = length;
    this.values = values;
    this.mask = mask;
  }

  static BroadcastArray constant(int length, double value) {
    float[] values = new float[PERIOD];
    Arrays.fill(values, (float) value);
    return new BroadcastArray(length, values, PERIOD - 1);
  }

  static BroadcastArray of(int length, IntToDoubleFunction valueOfBit) {
    float[] values = new float[length];
    for (int bit = 0; bit < length; bit++) {
      values[bit] = (float) valueOfBit.applyAsDouble(bit);
    }
    boolean shared = true;
    for (int bit = 0; bit < length && shared; bit++) {
      shared = values[bit] == values[0];
    }
    return shared ? constant(length, values[0]) : new BroadcastArray(length, values, -1);
  }

  int length() {
    return length;
  }

  float get(int bit) {
    return values[bit & mask];
  }

  /** Returns the array, not a copy, that has a bit's number at the index {@code bit & mask()}. */
  float[] values() {
    return values;
  }

  int mask() {
    return mask;
  }
}
