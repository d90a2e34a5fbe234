package org.binsense.decoder.amp;

import java.util.Arrays;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/**
 * AMP as printed, in double precision on an explicit matrix whose columns it scales to length 1.
 * Bit j then takes the values 0 and its column's former length.
 */
final class LiteralAmp {
  private LiteralAmp() {}

  /**
   * Returns the log-odds after so many iterations from x = 0 and r = y.
   *
   * @param negligible a posterior mean below this is taken as 0; the paper has 0 here
   */
  static double[] logOdds(
      SensingMatrix matrix, Problem problem, boolean centre, double negligible, int iterations) {
    int n = matrix.rows();
    double[][] columns = new double[matrix.columns()][n];
    double[] levels = new double[columns.length];
    for (int j = 0; j < columns.length; j++) {
      matrix.column(j, columns[j]);
      double[] column = centre ? centred(columns[j]) : columns[j];
      double length = Math.sqrt(dot(column, column));
      levels[j] = length;
      columns[j] = Arrays.stream(column).map(entry -> entry / length).toArray();
    }
    double[] y = centre ? centred(problem.measurements()) : problem.measurements();
    double[] x = new double[columns.length];
    double[] logOdds = new double[columns.length];
    double[] r = y;
    for (int t = 0; t < iterations; t++) {
      double tau = Arrays.stream(r).map(Math::abs).sorted().toArray()[n / 2] / 0.67448975;
      double derivatives = 0;
      double[] next = y.clone();
      for (int j = 0; j < columns.length; j++) {
        double b = x[j] + dot(columns[j], r);
        double a = levels[j];
        logOdds[j] = problem.prior().logOdds(j) + (b * b - (b - a) * (b - a)) / (2 * tau * tau);
        double p = 1 / (1 + Math.exp(-logOdds[j]));
        p = p < negligible ? 0 : p;
        x[j] = a * p;
        derivatives += a * a * p * (1 - p) / (tau * tau);
        for (int i = 0; i < n; i++) {
          next[i] -= columns[j][i] * x[j];
        }
      }
      for (int i = 0; i < n; i++) {
        next[i] += r[i] * derivatives / (centre ? n - 1 : n);
      }
      r = next;
    }
    return logOdds;
  }

  private static double[] centred(double[] vector) {
    double mean = Arrays.stream(vector).average().orElseThrow();
    return Arrays.stream(vector).map(entry -> entry - mean).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
