package org.binsense.numerics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The columns (CSC) or the rows (CSR) of a sparse matrix, with the inner loops of the decoders that
 * update one bit at a time. A line is one column or one row.
 */
public final class CompressedSparseLines {
  /** Far above any rounding error in a comparison with the threshold. */
  private static final double ROUNDING_MARGIN = 1e-9;

  /** The default of the sparse matrices, and the paper's. */
  private static final int COMMON_DEGREE = 16;

  private static final int CACHE_LINE = 64;
  private static final int CACHED_ENTRIES = 1 << 19;

  private final int[] starts;

  /** The entries in every line, or 0 if lines differ. It spares reading the starts. */
  private final int degree;

  /**
   * The indices are in one of these two. Narrow ones, where they suffice, halve the memory read.
   */
  private final char[] narrow;

  private final int[] wide;
  private final boolean isNarrow;

  /** Null when every entry is 1. */
  private final double @Nullable [] values;

  private CompressedSparseLines(SparseMatrix matrix, boolean byColumn) {
    int count = byColumn ? matrix.columns() : matrix.rows();
    int lineLength = byColumn ? matrix.rows() : matrix.columns();
    int entries = matrix.entries();
    starts = new int[count + 1];
    isNarrow = lineLength <= Character.MAX_VALUE + 1;
    narrow = new char[isNarrow ? entries : 0];
    wide = new int[isNarrow ? 0 : entries];
    values = matrix.isBinary() ? null : new double[entries];
    for (int line = 0; line < count; line++) {
      int[] own = byColumn ? matrix.rowsOf(line) : matrix.columnsOf(line);
      if (isNarrow) {
        for (int position = 0; position < own.length; position++) {
          narrow[starts[line] + position] = (char) own[position];
        }
      } else {
        System.arraycopy(own, 0, wide, starts[line], own.length);
      }
      if (values != null) {
        double[] ownValues = byColumn ? matrix.valuesOfColumn(line) : matrix.valuesOfRow(line);
        System.arraycopy(ownValues, 0, values, starts[line], own.length);
      }
      starts[line + 1] = starts[line] + own.length;
    }
    degree =
        IntStream.range(0, count).allMatch(line -> starts[line + 1] - starts[line] == starts[1])
            ? starts[1]
            : 0;
  }

  public static CompressedSparseLines columnsOf(SparseMatrix matrix) {
    return new CompressedSparseLines(matrix, true);
  }

  public static CompressedSparseLines rowsOf(SparseMatrix matrix) {
    return new CompressedSparseLines(matrix, false);
  }

  public int count() {
    return starts.length - 1;
  }

  public int start(int line) {
    return degree > 0 ? line * degree : starts[line];
  }

  public int end(int line) {
    return start(line + 1);
  }

  public int index(int entry) {
    return isNarrow ? narrow[entry] : wide[entry];
  }

  public double value(int entry) {
    return values == null ? 1 : values[entry];
  }

  public boolean isNonNegative() {
    return values == null || Arrays.stream(values).allMatch(value -> value >= 0);
  }

  /** Tells whether the indices fit in a core's cache, where fetching ahead only costs time. */
  public boolean fitsInCache() {
    return isNarrow && narrow.length <= CACHED_ENTRIES;
  }

  /** Reads both ends of a line, so that the processor fetches it. The result has no meaning. */
  public int prefetchEnds(int line) {
    int start = start(line);
    int end = end(line);
    return start == end ? 0 : index(start) + index(end - 1);
  }

  /** Reads every cache line of a long line. */
  public int prefetch(int line) {
    int sum = prefetchEnds(line);
    int stride = CACHE_LINE / (isNarrow ? Character.BYTES : Integer.BYTES);
    for (int entry = start(line) + stride, end = end(line); entry < end; entry += stride) {
      sum += index(entry);
    }
    return sum;
  }

  /**
   * Reads all indices if they fit in a core's cache; in order, that is far quicker than on demand.
   */
  public int prefetchAll() {
    int sum = 0;
    for (int entry = 0; fitsInCache() && entry < narrow.length; entry += 32) {
      sum += narrow[entry];
    }
    return sum;
  }

  public double dot(int line, double[] vector) {
    int entry = start(line);
    int end = end(line);
    double sum = 0;
    if (values != null) {
      for (; entry < end; entry++) {
        sum += values[entry] * vector[index(entry)];
      }
      return sum;
    }
    // Sums in a tree do not wait for each other.
    for (; end - entry >= 8; entry += 8) {
      sum += sumOfFour(entry, vector) + sumOfFour(entry + 4, vector);
    }
    for (; entry < end; entry++) {
      sum += vector[index(entry)];
    }
    return sum;
  }

  /** Writes {@link #dot} of every line, to the last bit. */
  public void dotAll(double[] vector, double[] into) {
    if (values != null || !isNarrow || degree != COMMON_DEGREE) {
      for (int line = 0; line < into.length; line++) {
        into[line] = dot(line, vector);
      }
      return;
    }
    // With no inner loop to set up, a line costs little more than its loads.
    for (int line = 0; line < into.length; line++) {
      int entry = line * COMMON_DEGREE;
      double sum = 0 + (sumOfFour(entry, vector) + sumOfFour(entry + 4, vector));
      into[line] = sum + (sumOfFour(entry + 8, vector) + sumOfFour(entry + 12, vector));
    }
  }

  public void addTo(double[] vector, int line, double factor) {
    for (int entry = start(line), end = end(line); entry < end; entry++) {
      vector[index(entry)] += factor * value(entry);
    }
  }

  /**
   * Does as {@link #addTo}, and appends to {@code crossings}, which holds {@code count} indices, at
   * least those whose entries rise above the threshold. Returns the new count.
   */
  public int addAndFindCrossings(
      double[] vector, int line, double factor, double threshold, int[] crossings, int count) {
    int end = end(line);
    if (values != null) {
      for (int entry = start(line); entry < end; entry++) {
        int index = index(entry);
        boolean below = vector[index] <= threshold;
        vector[index] += factor * values[entry];
        if (below && vector[index] > threshold) {
          crossings[count++] = index;
        }
      }
      return count;
    }
    // One test that is nearly always false; a test of each side would be mispredicted.
    double middle = threshold - 0.5 * factor;
    double reach = (0.5 + ROUNDING_MARGIN) * Math.abs(factor) + ROUNDING_MARGIN;
    for (int entry = start(line); entry < end; entry++) {
      int index = index(entry);
      double before = vector[index];
      vector[index] = before + factor;
      if (Math.abs(before - middle) <= reach) {
        crossings[count++] = index;
      }
    }
    return count;
  }

  private double sumOfFour(int entry, double[] vector) {
    return (vector[index(entry)] + vector[index(entry + 1)])
        + (vector[index(entry + 2)] + vector[index(entry + 3)]);
  }
}
