package org.binsense.numerics.lsq;

import java.util.Arrays;
import org.binsense.api.matrix.SparseMatrix;

/** The columns of a sparse matrix, laid out for updates of one entry of x at a time. */
final class SparseColumns {
  private final int[] starts;
  private final int[] rows;

  /** Empty when every entry is 1. */
  private final double[] values;

  SparseColumns(SparseMatrix matrix) {
    starts = new int[matrix.columns() + 1];
    rows = new int[matrix.entries()];
    values = new double[matrix.isBinary() ? 0 : rows.length];
    for (int j = 0; j < matrix.columns(); j++) {
      int[] column = matrix.rowsOf(j);
      System.arraycopy(column, 0, rows, starts[j], column.length);
      if (values.length > 0) {
        System.arraycopy(matrix.valuesOfColumn(j), 0, values, starts[j], column.length);
      }
      starts[j + 1] = starts[j] + column.length;
    }
  }

  /** Tells whether all columns have the same sum, other than 0. */
  boolean haveOneSum(int rowCount) {
    double[] ones = new double[rowCount];
    Arrays.fill(ones, 1);
    double[] sums = new double[starts.length - 1];
    correlate(ones, sums);
    return sums[0] != 0 && Arrays.stream(sums).allMatch(sum -> sum == sums[0]);
  }

  double dot(int column, double[] vector) {
    int e = starts[column];
    int end = starts[column + 1];
    double sum = 0;
    if (values.length > 0) {
      for (; e < end; e++) {
        sum += values[e] * vector[rows[e]];
      }
      return sum;
    }
    for (; e + 8 <= end; e += 8) {
      sum += sumOfFour(e, vector) + sumOfFour(e + 4, vector);
    }
    for (; e < end; e++) {
      sum += vector[rows[e]];
    }
    return sum;
  }

  private double sumOfFour(int e, double[] vector) {
    return (vector[rows[e]] + vector[rows[e + 1]]) + (vector[rows[e + 2]] + vector[rows[e + 3]]);
  }

  void addTo(double[] vector, int column, double factor) {
    int end = starts[column + 1];
    for (int e = starts[column]; e < end; e++) {
      vector[rows[e]] += values.length > 0 ? factor * values[e] : factor;
    }
  }

  void correlate(double[] vector, double[] into) {
    for (int j = 0; j < into.length; j++) {
      into[j] = dot(j, vector);
    }
  }
}
