package org.binsense.code.polar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/** A list decoder's paths: what each has cost, and the data bits that it has decided. */
final class Paths {
  /** A choice is its cost, then its path and its bit in the low bits, so ties break one way. */
  private static final int TAG_BITS = 11;

  private final int limit;
  private final long[] costs;
  private final long[] choices;
  private final long[] sorted;

  /** For each decision and each path after it: twice the path before it, plus the bit. */
  private final short[] history;

  private int count = 1;
  private int decisions;

  Paths(int limit, int dataBits) {
    this.limit = limit;
    costs = new long[limit];
    choices = new long[2 * limit];
    sorted = new long[2 * limit];
    history = new short[limit * dataBits];
  }

  int count() {
    return count;
  }

  void charge(int path, long cost) {
    costs[path] += cost;
  }

  /** Says what the next data bit would cost a path. */
  void offer(int path, long forZero, long forOne) {
    choices[2 * path] = ((costs[path] + forZero) << TAG_BITS) | (2L * path);
    choices[2 * path + 1] = ((costs[path] + forOne) << TAG_BITS) | (2L * path + 1);
  }

  /** Keeps the cheapest of the offers. */
  void decide() {
    int offers = 2 * count;
    long bar = offers <= limit ? Long.MAX_VALUE : bar(offers);
    count = 0;
    for (int offer = 0; offer < offers; offer++) {
      if (choices[offer] <= bar) {
        costs[count] = choices[offer] >> TAG_BITS;
        history[decisions * limit + count++] = (short) offer;
      }
    }
    decisions++;
  }

  /** Returns the dearest choice that is kept. Few offers can displace a path, so few are sorted. */
  private long bar(int offers) {
    long dearestFavourite = 0;
    long cheapestRival = Long.MAX_VALUE;
    for (int offer = 0; offer < offers; offer += 2) {
      dearestFavourite = Math.max(dearestFavourite, Math.min(choices[offer], choices[offer + 1]));
      cheapestRival = Math.min(cheapestRival, Math.max(choices[offer], choices[offer + 1]));
    }
    long ceiling = count == limit ? dearestFavourite : Long.MAX_VALUE;
    if (cheapestRival > ceiling) {
      return ceiling;
    }
    int safe = 0;
    int open = 0;
    for (int offer = 0; offer < offers; offer++) {
      if (choices[offer] < cheapestRival) {
        safe++;
      } else if (choices[offer] <= ceiling) {
        sorted[open++] = choices[offer];
      }
    }
    Arrays.sort(sorted, 0, open);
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

  /** Returns each path's data bits, the cheapest path first. */
  Stream<BitSet> words() {
    for (int path = 0; path < count; path++) {
      sorted[path] = (costs[path] << TAG_BITS) | path;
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
