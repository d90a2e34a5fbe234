package org.binsense.formats.assemble;

import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The entries of a matrix that are not 0, column by column. */
public final class Nonzeros {
  static final int[] NO_ROWS = {};
  static final double[] NO_VALUES = {};

  private final int rows;
  private final int[][] rowsOf;

  /** Null if every entry is 1. */
  private final double @Nullable [][] valuesOf;

  Nonzeros(int rows, int[][] rowsOf, double @Nullable [][] valuesOf) {
    this.rows = rows;
    this.rowsOf = rowsOf;
    this.valuesOf = valuesOf;
  }

  /** Reads every column of a matrix. */
  public static Nonzeros of(SensingMatrix matrix) {
    int[][] rowsOf = new int[matrix.columns()][];
    double[][] valuesOf = new double[matrix.columns()][];
    ColumnCursor column = new ColumnCursor(matrix);
    for (int j = 0; j < rowsOf.length; j++) {
      column.moveTo(j);
      rowsOf[j] = column.rows();
      valuesOf[j] = column.values();
    }
    return new Nonzeros(matrix.rows(), rowsOf, valuesOf);
  }

  /** The one rule for storage, so that a matrix is the same from every format. */
  static boolean staysSparse(boolean binary, long nonzeros, int rows, int columns) {
    return binary || 4 * nonzeros <= (long) rows * columns;
  }

  public SparseMatrix toSparse() {
    return valuesOf == null
        ? SparseMatrix.ofOnes(rows, rowsOf)
        : SparseMatrix.ofValues(rows, rowsOf, valuesOf);
  }

  /** Returns the matrix in the storage that suits it. */
  SensingMatrix toMatrix() {
    long count = Arrays.stream(rowsOf).mapToLong(column -> column.length).sum();
    double[][] values = valuesOf;
    if (values == null || staysSparse(allOnes(values), count, rows, rowsOf.length)) {
      return toSparse();
    }
    double[][] columns = new double[rowsOf.length][rows];
    for (int j = 0; j < columns.length; j++) {
      for (int e = 0; e < rowsOf[j].length; e++) {
        columns[j][rowsOf[j][e]] = values[j][e];
      }
    }
    return new DenseMatrix(columns);
  }

  private static boolean allOnes(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).allMatch(value -> value == 1);
  }
}
