package org.binsense.code.polar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/** A list decoder's paths: the metric of each, lower being better, and its decided data bits. */
final class PathList {
  /** A candidate is its metric, then its path and bit in the low bits, so ties break one way. */
  private static final int TAG_BITS = 11;

  private final int limit;
  private final long[] metrics;
  private final long[] candidates;
  private final long[] sorted;

  /** For each decision and each path after it: twice the path before it, plus the bit. */
  private final short[] history;

  private int count = 1;
  private int decisions;

  PathList(int limit, int dataBits) {
    this.limit = limit;
    metrics = new long[limit];
    candidates = new long[2 * limit];
    sorted = new long[2 * limit];
    history = new short[limit * dataBits];
  }

  int count() {
    return count;
  }

  void penalise(int path, long penalty) {
    metrics[path] += penalty;
  }

  /** Sets the penalties that the two values of the next data bit would add to a path. */
  void branch(int path, long forZero, long forOne) {
    candidates[2 * path] = ((metrics[path] + forZero) << TAG_BITS) | (2L * path);
    candidates[2 * path + 1] = ((metrics[path] + forOne) << TAG_BITS) | (2L * path + 1);
  }

  /** Keeps the candidates with the lowest metrics. */
  void prune() {
    int total = 2 * count;
    long threshold = total <= limit ? Long.MAX_VALUE : threshold(total);
    count = 0;
    for (int i = 0; i < total; i++) {
      if (candidates[i] <= threshold) {
        metrics[count] = candidates[i] >> TAG_BITS;
        history[decisions * limit + count++] = (short) i;
      }
    }
    decisions++;
  }

  /** Returns the worst candidate that survives. Few can displace a path, so few are sorted. */
  private long threshold(int total) {
    long worstPreferred = 0;
    long bestAlternative = Long.MAX_VALUE;
    for (int i = 0; i < total; i += 2) {
      worstPreferred = Math.max(worstPreferred, Math.min(candidates[i], candidates[i + 1]));
      bestAlternative = Math.min(bestAlternative, Math.max(candidates[i], candidates[i + 1]));
    }
    long ceiling = count == limit ? worstPreferred : Long.MAX_VALUE;
    if (bestAlternative > ceiling) {
      return ceiling;
    }
    int safe = 0;
    int undecided = 0;
    for (int i = 0; i < total; i++) {
      if (candidates[i] < bestAlternative) {
        safe++;
      } else if (candidates[i] <= ceiling) {
        sorted[undecided++] = candidates[i];
      }
    }
    Arrays.sort(sorted, 0, undecided);
    return sorted[limit - safe - 1];
  }

  /** Returns which path this one was before the latest decision. */
  int parent(int path) {
    return history[(decisions - 1) * limit + path] >> 1;
  }

  /** Returns a path's latest decision. */
  int bit(int path) {
    return history[(decisions - 1) * limit + path] & 1;
  }

  /** Returns each path's data bits, the best path first. */
  Stream<BitSet> words() {
    for (int path = 0; path < count; path++) {
      sorted[path] = (metrics[path] << TAG_BITS) | path;
    }
    Arrays.sort(sorted, 0, count);
    return Arrays.stream(sorted, 0, count).mapToObj(key -> word((int) (key % (1 << TAG_BITS))));
  }

  private BitSet word(int last) {
    var word = new BitSet(decisions);
    int path = last;
    for (int decision = decisions - 1; decision >= 0; decision--) {
      int step = history[decision * limit + path];
      word.set(decision, (step & 1) == 1);
      path = step >> 1;
    }
    return word;
  }
}
