package org.binsense.decoder.glauber;

import org.binsense.api.matrix.SparseMatrix;
import org.binsense.numerics.CompressedSparseLines;

/** A sparse matrix, where a flip changes only the log-odds of the bits that share a row with it. */
final class SparseColumns extends MatrixColumns {
  private final CompressedSparseLines columns;
  private final CompressedSparseLines rows;
  private final boolean nonNegative;
  private final Costs costs;

  /** Has room for two rows. */
  private final int[] crossings;

  /** Keeps the compiler from dropping reads that only fill the cache. */
  @SuppressWarnings("unused")
  private int prefetched;

  SparseColumns(SparseMatrix matrix) {
    super(matrix);
    columns = CompressedSparseLines.columnsOf(matrix);
    rows = CompressedSparseLines.rowsOf(matrix);
    nonNegative = columns.isNonNegative();
    crossings = new int[2 * matrix.columns()];
    double pairs = 0;
    for (int row = 0; row < rows.count(); row++) {
      double degree = rows.end(row) - rows.start(row);
      pairs += degree * degree;
    }
    double length = matrix.columns();
    int entries = matrix.entries();
    costs = new Costs(entries / length, 2 * pairs / length, entries + 2 * length);
  }

  @Override
  int prefetch(int column) {
    return columns.fitsInCache() ? 0 : columns.prefetchEnds(column);
  }

  @Override
  int prefetchAll() {
    return columns.prefetchAll();
  }

  CompressedSparseLines columns() {
    return columns;
  }

  boolean isNonNegative() {
    return nonNegative;
  }

  @Override
  Costs costs() {
    return costs;
  }

  @Override
  double dot(int column, double[] vector) {
    return columns.dot(column, vector);
  }

  @Override
  void correlate(double[] vector, double[] into) {
    columns.dotAll(vector, into);
  }

  @Override
  void addColumn(int column, double factor, double[] vector) {
    columns.addTo(vector, column, factor);
  }

  @Override
  void addGramColumn(
      int column, double factor, double[] values, double threshold, IndexedBitSet candidates) {
    int sum = 0;
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      sum += rows.prefetch(columns.index(entry));
    }
    prefetched = sum;
    int count = 0;
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      double change = factor * columns.value(entry);
      if (nonNegative && factor < 0) {
        rows.addTo(values, row, change);
        continue;
      }
      if (count > crossings.length / 2) {
        candidates.addAll(crossings, count);
        count = 0;
      }
      count = rows.addAndFindCrossings(values, row, change, threshold, crossings, count);
    }
    candidates.addAll(crossings, count);
  }
}
