package org.binsense.decoder.glauber;

import java.util.Arrays;

/**
 * Bounds a column's product with the residual without reading the column: by Cauchy and Schwarz,
 * a·r lies within ‖a‖‖r − y‖ of a·y. In strong noise that settles most steps.
 */
final class DriftBound {
  private final Columns columns;
  private final double[] norms;
  private final double[] origin;
  private final double[] productsAtOrigin;
  private double distance;

  DriftBound(Columns columns) {
    this.columns = columns;
    norms = Arrays.stream(columns.energies()).map(Math::sqrt).toArray();
    origin = new double[columns.rows()];
    productsAtOrigin = new double[norms.length];
  }

  void reset(double[] residual) {
    System.arraycopy(residual, 0, origin, 0, origin.length);
    columns.correlate(origin, productsAtOrigin);
    distance = 0;
  }

  void moveTo(double[] residual) {
    double sum = 0;
    for (int row = 0; row < origin.length; row++) {
      double difference = residual[row] - origin[row];
      sum += difference * difference;
    }
    distance = Math.sqrt(sum);
  }

  /** Returns the most that the sign times the column's product with the residual can be. */
  double most(int bit, int sign) {
    return sign * productsAtOrigin[bit] + norms[bit] * distance;
  }
}
