package org.binsense.decoder.glauber;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Prior;
import org.binsense.api.matrix.SensingMatrix;

/** Algorithm 1 as the paper states it, from zero. */
final class LiteralGlauber {
  private LiteralGlauber() {}

  static BitSet run(
      SensingMatrix matrix,
      double[] y,
      double sigma,
      Prior prior,
      long steps,
      RandomGenerator random) {
    double[][] columns = new double[matrix.columns()][matrix.rows()];
    for (int bit = 0; bit < columns.length; bit++) {
      matrix.column(bit, columns[bit]);
    }
    var ones = new BitSet();
    double[] residual = y.clone();
    for (long step = 0; step < steps; step++) {
      int bit = random.nextInt(columns.length);
      double[] column = columns[bit];
      int old = ones.get(bit) ? 1 : 0;
      double misfitAtZero = 0;
      double misfitAtOne = 0;
      for (int row = 0; row < y.length; row++) {
        double without = residual[row] + old * column[row];
        misfitAtZero += without * without;
        misfitAtOne += (without - column[row]) * (without - column[row]);
      }
      double logRatio = (misfitAtZero - misfitAtOne) / (2 * sigma * sigma) + prior.logOdds(bit);
      int value = random.nextDouble() < 1 / (1 + Math.exp(-logRatio)) ? 1 : 0;
      ones.set(bit, value == 1);
      for (int row = 0; row < y.length && value != old; row++) {
        residual[row] -= (value - old) * column[row];
      }
    }
    return ones;
  }
}
