package org.binsense.api.matrix;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix given by its non-zero entries. A matrix plug-in can return one as it is. Every array
 * that it hands out is a copy, so a decoder takes what it needs once, when it is prepared.
 *
 * @since 1.0
 */
public final class SparseMatrix implements SensingMatrix {
  private final CompressedLines byColumn;
  private final CompressedLines byRow;

  private SparseMatrix(int rows, int[][] rowsOfColumn, double @Nullable [][] values) {
    byColumn = CompressedLines.of(rows, rowsOfColumn, values);
    byRow = byColumn.transposed(rows);
  }

  /**
   * Returns the 0/1 matrix whose column j has ones in the rows {@code rowsOfColumn[j]}, given in
   * any order.
   *
   * @throws IllegalArgumentException if a row is out of range or stands twice in a column
   */
  public static SparseMatrix ofOnes(int rows, int[][] rowsOfColumn) {
    return new SparseMatrix(rows, rowsOfColumn, null);
  }

  /**
   * Returns the matrix whose column j has {@code values[j][e]} in row {@code rowsOfColumn[j][e]}.
   *
   * @throws IllegalArgumentException as {@link #ofOnes} does, or if a value is not finite or the
   *     two arrays differ in shape
   */
  public static SparseMatrix ofValues(int rows, int[][] rowsOfColumn, double[][] values) {
    return new SparseMatrix(rows, rowsOfColumn, values);
  }

  @Override
  public int rows() {
    return byRow.count();
  }

  @Override
  public int columns() {
    return byColumn.count();
  }

  /** Returns the number of stored entries. */
  public int entries() {
    return byColumn.entries();
  }

  /** Tells whether every stored entry is 1. */
  public boolean isBinary() {
    return byColumn.isBinary();
  }

  /** Returns the rows in which a column has entries, ascending. */
  public int[] rowsOf(int column) {
    return byColumn.indices(column);
  }

  /** Returns a column's entries in the order of {@link #rowsOf}. */
  public double[] valuesOfColumn(int column) {
    return byColumn.values(column);
  }

  /** Returns the columns in which a row has entries, ascending. */
  public int[] columnsOf(int row) {
    return byRow.indices(row);
  }

  /** Returns a row's entries in the order of {@link #columnsOf}. */
  public double[] valuesOfRow(int row) {
    return byRow.values(row);
  }

  /**
   * Cuts the rows into layers: the longest runs of consecutive rows that share no column. Layer l
   * has the rows from {@code bounds[l]} up to but not including {@code bounds[l + 1]}.
   */
  public int[] layerBounds() {
    IntStream.Builder bounds = IntStream.builder().add(0);
    int[] lastRowOf = new int[columns()];
    Arrays.fill(lastRowOf, -1);
    int layerStart = 0;
    for (int row = 0; row < rows(); row++) {
      for (int column : columnsOf(row)) {
        if (lastRowOf[column] >= layerStart) {
          layerStart = row;
          bounds.add(row);
        }
        lastRowOf[column] = row;
      }
    }
    return bounds.add(rows()).build().toArray();
  }

  @Override
  public void multiply(double[] x, double[] into) {
    Arrays.fill(into, 0);
    for (int column = 0; column < columns(); column++) {
      if (x[column] != 0) {
        byColumn.addTo(into, column, x[column]);
      }
    }
  }

  @Override
  public void correlate(double[] r, double[] into) {
    for (int column = 0; column < columns(); column++) {
      into[column] = byColumn.dot(column, r);
    }
  }

  @Override
  public void column(int index, double[] into) {
    Arrays.fill(into, 0);
    byColumn.addTo(into, index, 1);
  }

  @Override
  public double[] columnEnergies() {
    double[] energies = new double[columns()];
    Arrays.setAll(energies, byColumn::energy);
    return energies;
  }

  @Override
  public Optional<SparseMatrix> sparse() {
    return Optional.of(this);
  }
}
