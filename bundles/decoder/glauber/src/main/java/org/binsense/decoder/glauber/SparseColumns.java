package org.binsense.decoder.glauber;

import org.binsense.api.matrix.SparseMatrix;

/** A sparse matrix, where a flip reaches only the bits that share a row with it. */
final class SparseColumns implements Columns {
  private final Lines columns;
  private final Lines rows;
  private final double[] energies;
  private final boolean nonNegative;
  private final Costs costs;

  SparseColumns(SparseMatrix matrix) {
    int entries = matrix.entries();
    boolean binary = matrix.isBinary();
    columns =
        new Lines(
            matrix.columns(), entries, matrix::rowsOf, binary ? null : matrix::valuesOfColumn);
    rows =
        new Lines(matrix.rows(), entries, matrix::columnsOf, binary ? null : matrix::valuesOfRow);
    energies = matrix.columnEnergies();
    nonNegative = columns.isNonNegative();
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
  public boolean isNonNegative() {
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
    for (int column = 0; column < into.length; column++) {
      into[column] = columns.dot(column, vector);
    }
  }

  @Override
  public void addColumn(int column, double factor, double[] vector) {
    columns.addTo(vector, column, factor);
  }

  @Override
  public void spread(int column, double factor, double[] values, double level, Watchlist listed) {
    for (int entry = columns.start(column); entry < columns.end(column); entry++) {
      int row = columns.index(entry);
      if (nonNegative && factor < 0) {
        rows.addTo(values, row, factor * columns.value(entry));
      } else {
        rows.addAndList(values, row, factor * columns.value(entry), level, listed);
      }
    }
  }
}
