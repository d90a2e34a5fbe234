package org.binsense.decoder.glauber;

import java.util.Arrays;

/**
 * Bounds a column's product with the residual without reading the column: by Cauchy and Schwarz,
 * a·r lies within ‖a‖‖r − y‖ of a·y. In strong noise that decides most steps.
 */
final class CorrelationBound {
  private final MatrixColumns columns;
  private final double[] norms;
  private final double[] initialResidual;
  private final double[] initialProducts;
  private double distance;

  CorrelationBound(MatrixColumns columns) {
    this.columns = columns;
    norms = Arrays.stream(columns.energies()).map(Math::sqrt).toArray();
    initialResidual = new double[columns.rows()];
    initialProducts = new double[norms.length];
  }

  void reset(double[] residual) {
    System.arraycopy(residual, 0, initialResidual, 0, initialResidual.length);
    columns.correlate(initialResidual, initialProducts);
    distance = 0;
  }

  void moveTo(double[] residual) {
    double sum = 0;
    for (int row = 0; row < initialResidual.length; row++) {
      double difference = residual[row] - initialResidual[row];
      sum += difference * difference;
    }
    distance = Math.sqrt(sum);
  }

  /** Returns the most that the sign times the column's product with the residual can be. */
  double upperBound(int bit, int sign) {
    return sign * initialProducts[bit] + norms[bit] * distance;
  }
}
