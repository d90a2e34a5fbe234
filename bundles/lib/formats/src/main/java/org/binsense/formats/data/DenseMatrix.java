package org.binsense.formats.data;

import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;

/** A matrix that keeps every entry. */
public final class DenseMatrix implements SensingMatrix {
  private final double[][] columns;

  /** Takes over the columns, which are of equal length and at least one. */
  public DenseMatrix(double[][] columns) {
    this.columns = columns;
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
