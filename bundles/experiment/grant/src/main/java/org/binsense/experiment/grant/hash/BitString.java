package org.binsense.experiment.grant.hash;

import java.util.BitSet;

/** Bits as they are broadcast. Immutable. */
public final class BitString {
  private final BitSet ones;
  private final int length;

  private BitString(BitSet ones, int length) {
    this.ones = ones;
    this.length = length;
  }

  public int length() {
    return length;
  }

  Reader from(int position) {
    return new Reader(position);
  }

  /** Writes numbers in three codes: of fixed width, Rice's, and Elias's gamma. */
  static final class Writer {
    private final BitSet ones = new BitSet();
    private int length;

    void fixed(long value, int width) {
      for (int bit = 0; bit < width; bit++) {
        ones.set(length++, ((value >>> bit) & 1) == 1);
      }
    }

    void rice(long value, int width) {
      unary((int) (value >>> width));
      fixed(value, width);
    }

    void gamma(int positive) {
      int width = 31 - Integer.numberOfLeadingZeros(positive);
      unary(width);
      fixed(positive, width);
    }

    private void unary(int value) {
      length += value;
      ones.set(length++);
    }

    BitString finish() {
      return new BitString((BitSet) ones.clone(), length);
    }
  }

  /** Reads what a {@link Writer} wrote. */
  final class Reader {
    private int position;

    private Reader(int position) {
      this.position = position;
    }

    long fixed(int width) {
      long value = 0;
      for (int bit = 0; bit < width; bit++) {
        value |= ones.get(position++) ? 1L << bit : 0;
      }
      return value;
    }

    long rice(int width) {
      return ((long) unary() << width) | fixed(width);
    }

    int gamma() {
      int width = unary();
      return (1 << width) | (int) fixed(width);
    }

    private int unary() {
      int zeros = ones.nextSetBit(position) - position;
      position += zeros + 1;
      return zeros;
    }
  }
}
