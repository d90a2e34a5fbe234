package org.binsense.matrix.gaussian;

import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;

/** A matrix held as single-precision columns. Its plain products sum in double precision. */
final class DenseMatrix implements SensingMatrix {
  private final float[][] columns;

  DenseMatrix(float[][] columns) {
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
      if (x[j] != 0) {
        float[] column = columns[j];
        for (int i = 0; i < column.length; i++) {
          into[i] += x[j] * column[i];
        }
      }
    }
  }

  @Override
  public void correlate(double[] r, double[] into) {
    for (int j = 0; j < columns.length; j++) {
      float[] column = columns[j];
      double sum = 0;
      for (int i = 0; i < column.length; i++) {
        sum += r[i] * column[i];
      }
      into[j] = sum;
    }
  }

  @Override
  public void column(int index, double[] into) {
    float[] column = columns[index];
    for (int i = 0; i < column.length; i++) {
      into[i] = column[i];
    }
  }
}
