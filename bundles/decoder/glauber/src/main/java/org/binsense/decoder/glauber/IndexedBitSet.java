package org.binsense.decoder.glauber;

/** A set of bits that can be changed, and drawn from, in constant time. */
final class IndexedBitSet {
  private final int[] members;

  /** Each member's position in {@link #members}. */
  private final int[] positions;

  /** A flag for each bit: small enough to stay cached, which the positions are not. */
  private final long[] flags;

  private int size;

  IndexedBitSet(int length) {
    members = new int[length];
    positions = new int[length];
    flags = new long[(length >> 6) + 1];
  }

  int size() {
    return size;
  }

  int get(int position) {
    return members[position];
  }

  boolean contains(int bit) {
    return (flags[bit >> 6] & (1L << bit)) != 0;
  }

  void add(int bit) {
    if (!contains(bit)) {
      flags[bit >> 6] |= 1L << bit;
      positions[bit] = size;
      members[size++] = bit;
    }
  }

  void set(int bit, boolean member) {
    if (member) {
      add(bit);
    } else if (contains(bit)) {
      remove(bit);
    }
  }

  void addAll(int[] bits, int count) {
    for (int i = 0; i < count; i++) {
      add(bits[i]);
    }
  }

  void addAllAbove(double[] values, double threshold) {
    for (int bit = 0; bit < values.length; bit++) {
      if (values[bit] > threshold) {
        add(bit);
      }
    }
  }

  /** Removes a member, and moves the last one to its position. */
  void remove(int bit) {
    int last = members[--size];
    members[positions[bit]] = last;
    positions[last] = positions[bit];
    flags[bit >> 6] &= ~(1L << bit);
  }

  void clear() {
    while (size > 0) {
      flags[members[--size] >> 6] = 0;
    }
  }
}
