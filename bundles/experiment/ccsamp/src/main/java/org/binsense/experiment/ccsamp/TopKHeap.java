package org.binsense.experiment.ccsamp;

import java.util.Arrays;

/** Keeps the highest-scoring of a stream of tagged entries. Of equal ones the earlier stays. */
final class TopKHeap {
  private final int capacity;

  /**
   * The score's rank in the high half and the place in {@link #tags} in the low, best first when
   * sorted.
   */
  private final long[] keys;

  private long[] tags;
  private float[] scores;
  private int size;
  private float bar;
  private boolean dropped;

  /** Takes only entries above the floor. */
  TopKHeap(int capacity, float floor) {
    this.capacity = capacity;
    keys = new long[2 * capacity];
    tags = new long[keys.length];
    scores = new float[keys.length];
    bar = floor;
  }

  /** Returns the score that an entry must exceed. It only rises. */
  float bar() {
    return bar;
  }

  /** Tells whether the bar has risen above the floor for want of room. */
  boolean overflowed() {
    return dropped;
  }

  void offer(float score, long tag) {
    if (score > bar) {
      scores[size] = score;
      tags[size++] = tag;
      if (size == keys.length) {
        settle();
      }
    }
  }

  /**
   * Sorts the entries, best first, drops those past the capacity, and returns how many are left.
   */
  int settle() {
    for (int place = 0; place < size; place++) {
      int bits = Float.floatToIntBits(scores[place]);
      int ascending = bits ^ (bits >> 31 & Integer.MAX_VALUE);
      keys[place] = (long) ~ascending << 32 | place;
    }
    Arrays.sort(keys, 0, size);
    long[] oldTags = tags;
    float[] oldScores = scores;
    tags = new long[keys.length];
    scores = new float[keys.length];
    for (int place = 0; place < size; place++) {
      tags[place] = oldTags[(int) keys[place]];
      scores[place] = oldScores[(int) keys[place]];
    }
    if (size > capacity) {
      size = capacity;
      bar = scores[size - 1];
      dropped = true;
    }
    return size;
  }

  float score(int place) {
    return scores[place];
  }

  long tag(int place) {
    return tags[place];
  }
}
