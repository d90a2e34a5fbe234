package org.binsense.decoder.glauber;

import java.util.Arrays;
import org.binsense.numerics.CompressedSparseLines;

/**
 * The exact log-odds of the bits that are 1, on a sparse matrix. Each row has a linked list of its
 * ones, so a flip reaches them without a pass over the far more numerous zeros.
 */
final class ActiveBitLogOdds {
  /** Node 0 is never used, and ends every list. */
  private static final int END = 0;

  private final CompressedSparseLines columns;
  private final IndexedBitSet candidates;
  private final double[] logOdds;
  private final int[] firstOfRow;
  private int[] next = new int[2];
  private int[] bits = new int[2];
  private double[] values = new double[2];
  private int nodes;
  private int firstFree;
  private double threshold;

  /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
  @SuppressWarnings("unused")
  private long prefetched;

  ActiveBitLogOdds(SparseColumns matrix, IndexedBitSet candidates) {
    this.candidates = candidates;
    columns = matrix.columns();
    logOdds = new double[columns.count()];
    firstOfRow = new int[matrix.rows()];
  }

  /**
   * Forgets all ones. From now on, one is a candidate while its log-odds of flipping exceed the
   * threshold.
   */
  void clear(double threshold) {
    this.threshold = threshold;
    Arrays.fill(firstOfRow, END);
    nodes = 1;
    firstFree = END;
  }

  double logOdds(int bit) {
    return logOdds[bit];
  }

  /** Adds a one that the others' log-odds already account for. */
  void add(int bit, double ownLogOdds) {
    for (int entry = columns.start(bit); entry < columns.end(bit); entry++) {
      int row = columns.index(entry);
      int node = allocateNode();
      bits[node] = bit;
      values[node] = columns.value(entry);
      next[node] = firstOfRow[row];
      firstOfRow[row] = node;
    }
    set(bit, ownLogOdds);
  }

  /**
   * Adds a multiple of a bit's column of AᵀA to the other ones, and removes the bit if it is here.
   */
  void propagateAndRemove(int bit, double factor) {
    if (!columns.fitsInCache()) {
      prefetch(bit);
    }
    for (int entry = columns.start(bit); entry < columns.end(bit); entry++) {
      int row = columns.index(entry);
      double change = factor * columns.value(entry);
      int previous = END;
      for (int node = firstOfRow[row]; node != END; ) {
        int following = next[node];
        int other = bits[node];
        if (other == bit) {
          unlink(row, previous, node);
        } else {
          set(other, logOdds[other] + change * values[node]);
          previous = node;
        }
        node = following;
      }
    }
  }

  /** Reads the head of each row's list with no branch, so that the cache misses overlap. */
  private void prefetch(int bit) {
    long sum = 0;
    for (int entry = columns.start(bit), end = columns.end(bit); entry < end; entry++) {
      int node = firstOfRow[columns.index(entry)];
      sum += next[node] + Double.doubleToRawLongBits(values[node] + logOdds[bits[node]]);
    }
    prefetched = sum;
  }

  private void set(int bit, double value) {
    logOdds[bit] = value;
    candidates.set(bit, -value > threshold);
  }

  private void unlink(int row, int previous, int node) {
    if (previous == END) {
      firstOfRow[row] = next[node];
    } else {
      next[previous] = next[node];
    }
    next[node] = firstFree;
    firstFree = node;
  }

  private int allocateNode() {
    if (firstFree != END) {
      int node = firstFree;
      firstFree = next[node];
      return node;
    }
    if (nodes == next.length) {
      next = Arrays.copyOf(next, 2 * nodes);
      bits = Arrays.copyOf(bits, 2 * nodes);
      values = Arrays.copyOf(values, 2 * nodes);
    }
    return nodes++;
  }
}
