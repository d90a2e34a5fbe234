package org.binsense.decoder.glauber;

import org.binsense.api.matrix.SparseMatrix;

/** A sparse matrix, where a flip reaches only the bits that share a row with it. */
final class SparseColumns implements MatrixColumns {
  private final CompressedSparseLines columns;
  private final CompressedSparseLines rows;
  private final double[] energies;
  private final boolean nonNegative;
  private final Costs costs;

  /** Has room for two rows. */
  private final int[] crossings;

  /** Keeps the compiler from dropping reads that only fill the cache. */
  @SuppressWarnings("unused")
  private int prefetched;

  SparseColumns(SparseMatrix matrix) {
    int entries = matrix.entries();
    boolean binary = matrix.isBinary();
    columns =
        new CompressedSparseLines(
            matrix.columns(),
            matrix.rows(),
            entries,
            matrix::rowsOf,
            binary ? null : matrix::valuesOfColumn);
    rows =
        new CompressedSparseLines(
            matrix.rows(),
            matrix.columns(),
            entries,
            matrix::columnsOf,
            binary ? null : matrix::valuesOfRow);
    energies = matrix.columnEnergies();
    nonNegative = columns.isNonNegative();
    crossings = new int[2 * matrix.columns()];
    double pairs = 0;
    for (int row = 0; row < rows.count(); row++) {
      double degree = rows.end(row) - rows.start(row);
      pairs += degree * degree;
    }
    double length = energies.length;
    costs = new Costs(entries / length, 2 * pairs / length, entries + 2 * length);
  }

  @Override
  public int rows() {
    return rows.count();
  }

  @Override
  public double[] energies() {
    return energies;
  }

  @Override
  public int prefetch(int column) {
    return columns.fitsInCache() ? 0 : columns.prefetchEnds(column);
  }

  @Override
  public int prefetchAll() {
    return columns.prefetchAll();
  }

  CompressedSparseLines columns() {
    return columns;
  }

  boolean isNonNegative() {
    return nonNegative;
  }

  @Override
  public Costs costs() {
    return costs;
  }

  @Override
  public double dot(int column, double[] vector) {
    return columns.dot(column, vector);
  }

  @Override
  public void correlate(double[] vector, double[] into) {
    columns.dotAll(vector, into);
  }

  @Override
  public void addColumn(int column, double factor, double[] vector) {
    columns.addTo(vector, column, factor);
  }

  @Override
  public void addGramColumn(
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
