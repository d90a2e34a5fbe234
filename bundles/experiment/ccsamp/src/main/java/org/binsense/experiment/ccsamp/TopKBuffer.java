package org.binsense.experiment.ccsamp;

import java.util.Arrays;

/** Keeps the highest-scoring of a stream of tagged entries. Of equal ones the earlier stays. */
final class TopKBuffer {
  private final int capacity;

  /** Sort keys, best first: the score's rank in the high half, and the index in the low half. */
  private final long[] keys;

  private long[] tags;
  private float[] scores;
  private int size;
  private float threshold;
  private boolean dropped;

  /** Takes only entries above the floor. */
  TopKBuffer(int capacity, float floor) {
    this.capacity = capacity;
    keys = new long[2 * capacity];
    tags = new long[keys.length];
    scores = new float[keys.length];
    threshold = floor;
  }

  /** Returns the score that an entry must exceed. It only rises. */
  float threshold() {
    return threshold;
  }

  /** Tells whether the threshold has risen above the floor because the buffer was full. */
  boolean overflowed() {
    return dropped;
  }

  void offer(float score, long tag) {
    if (score > threshold) {
      scores[size] = score;
      tags[size++] = tag;
      if (size == keys.length) {
        sortAndTrim();
      }
    }
  }

  /** Sorts the entries, best first, drops those past the capacity, and returns how many remain. */
  int sortAndTrim() {
    for (int index = 0; index < size; index++) {
      int bits = Float.floatToIntBits(scores[index]);
      int ascending = bits ^ (bits >> 31 & Integer.MAX_VALUE);
      keys[index] = (long) ~ascending << 32 | index;
    }
    Arrays.sort(keys, 0, size);
    long[] oldTags = tags;
    float[] oldScores = scores;
    tags = new long[keys.length];
    scores = new float[keys.length];
    for (int index = 0; index < size; index++) {
      tags[index] = oldTags[(int) keys[index]];
      scores[index] = oldScores[(int) keys[index]];
    }
    if (size > capacity) {
      size = capacity;
      threshold = scores[size - 1];
      dropped = true;
    }
    return size;
  }

  float score(int index) {
    return scores[index];
  }

  long tag(int index) {
    return tags[index];
  }
}
