package org.binsense.experiment.ber;

import java.util.BitSet;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/** The log posterior up to a constant, −‖y − Ax‖²/(2σ²) + λ‖x‖₁, which the plots call energy. */
final class LogPosterior {
  private final SensingMatrix matrix;
  private final double sigma;
  private final double logOdds;
  private final BitSet state = new BitSet();
  private final double[] residual;
  private final double[] column;

  LogPosterior(SensingMatrix matrix, Problem problem, double logOdds) {
    this.matrix = matrix;
    this.logOdds = logOdds;
    sigma = problem.sigma();
    residual = problem.measurements().clone();
    column = new double[matrix.rows()];
  }

  /** Costs one column for each bit that differs from the last call's. */
  double of(BitSet ones) {
    state.xor(ones);
    for (int bit = state.nextSetBit(0); bit >= 0; bit = state.nextSetBit(bit + 1)) {
      matrix.column(bit, column);
      double sign = ones.get(bit) ? -1 : 1;
      for (int row = 0; row < residual.length; row++) {
        residual[row] += sign * column[row];
      }
    }
    state.clear();
    state.or(ones);
    double squares = 0;
    for (double value : residual) {
      squares += value * value;
    }
    return -squares / (2 * sigma * sigma) + logOdds * ones.cardinality();
  }
}
