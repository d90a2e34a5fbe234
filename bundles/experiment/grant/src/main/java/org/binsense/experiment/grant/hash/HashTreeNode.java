package org.binsense.experiment.grant.hash;

/**
 * A run of slots, which is a node of the hash's tree. The tree's shape follows from the number of
 * keys, so only each node's seed is sent.
 */
record HashTreeNode(int first, int size) {
  /** Larger leaves save bits, and each further key makes the search e times as long. */
  private static final int LEAF_SIZE = 10;

  private static final double LOG_OF_GOLDEN_RATIO = 0.4812;

  boolean isLeaf() {
    return size <= LEAF_SIZE;
  }

  /** Its size is a multiple of a leaf's, so all leaves but the last are full. */
  HashTreeNode left() {
    return new HashTreeNode(first, (size + LEAF_SIZE - 1) / LEAF_SIZE / 2 * LEAF_SIZE);
  }

  HashTreeNode right() {
    int taken = left().size;
    return new HashTreeNode(first + taken, size - taken);
  }

  /** Returns where a seed sends a key, from 0 to below the size. Nodes hash independently. */
  int place(int key, long seed) {
    long hash = mix(mix((((long) first << 32) | size) + mix(seed)) + key);
    return (int) (((hash >>> 32) * size) >>> 32);
  }

  /** Returns the best Rice width for the first seed that works, which is geometric. */
  int seedWidth() {
    double tries = 1;
    if (isLeaf()) {
      for (int free = 1; free <= size; free++) {
        tries *= (double) size / free;
      }
    } else {
      tries = Math.sqrt(2 * Math.PI * left().size * right().size / size);
    }
    return 32 - Integer.numberOfLeadingZeros((int) (LOG_OF_GOLDEN_RATIO * tries));
  }

  /** The output function of SplitMix64 (Steele, Lea and Flood, 2014). */
  static long mix(long value) {
    long z = (value + 1) * 0x9e3779b97f4a7c15L;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
