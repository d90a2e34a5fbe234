package org.binsense.formats.data;

import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;

/** A matrix that keeps every entry. */
public final class DenseMatrix implements SensingMatrix {
  private final double[][] columns;

  /** Keeps the array without copying it. It has at least one column, and all are equally long. */
  public DenseMatrix(double[][] columns) {
    this.columns = columns;
  }

  /** Copies some rows of any matrix, reading one column at a time. */
  public static double[][] copyRows(SensingMatrix matrix, int first, int count) {
    double[][] rows = new double[count][matrix.columns()];
    double[] column = new double[matrix.rows()];
    for (int j = 0; j < matrix.columns(); j++) {
      matrix.column(j, column);
      for (int i = 0; i < count; i++) {
        rows[i][j] = column[first + i];
      }
    }
    return rows;
  }

  @Override
  public int rows() {
    return columns[0].length;
  }

  @Override
  public int columns() {
    return columns.length;
  }

  @Override
  public void multiply(double[] x, double[] into) {
    Arrays.fill(into, 0);
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double factor = x[j];
      if (factor != 0) {
        for (int i = 0; i < column.length; i++) {
          into[i] += factor * column[i];
        }
      }
    }
  }

  @Override
  public void correlate(double[] r, double[] into) {
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double sum = 0;
      for (int i = 0; i < column.length; i++) {
        sum += column[i] * r[i];
      }
      into[j] = sum;
    }
  }

  @Override
  public void column(int index, double[] into) {
    System.arraycopy(columns[index], 0, into, 0, rows());
  }
}
