package org.binsense.numerics.lsq;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** A small problem in plain arrays, with a test of optimality that shares no code with a solver. */
final class SmallProblem {
  /** The distribution of the entries that are not 0. */
  enum Entries {
    ONES,
    POSITIVE,
    SIGNED
  }

  /** Hides all but the basic products. */
  private record Basic(SensingMatrix inner) implements SensingMatrix {
    @Override
    public int rows() {
      return inner.rows();
    }

    @Override
    public int columns() {
      return inner.columns();
    }

    @Override
    public void column(int index, double[] into) {
      inner.column(index, into);
    }

    @Override
    public void correlate(double[] r, double[] into) {
      inner.correlate(r, into);
    }

    @Override
    public void multiply(double[] x, double[] into) {
      inner.multiply(x, into);
    }
  }

  final double[][] columns;
  final double[] y;
  final double[] penalties;

  /** Draws irregular columns, some of them empty, and noisy measurements of a sparse signal. */
  SmallProblem(int rows, int length, Entries entries, double sigma, long seed) {
    var random = new SplittableRandom(seed);
    columns = new double[length][rows];
    penalties = new double[length];
    y = random.doubles(rows).map(u -> sigma * random.nextGaussian()).toArray();
    for (double[] column : columns) {
      double density = random.nextInt(10) == 0 ? 0 : random.nextDouble(0.1, 0.7);
      double scale = random.nextDouble(0.3, 3);
      boolean sent = random.nextInt(6) == 0;
      for (int i = 0; i < rows; i++) {
        double value =
            switch (entries) {
              case ONES -> 1;
              case POSITIVE -> scale * random.nextDouble();
              case SIGNED -> scale * random.nextGaussian();
            };
        column[i] = random.nextDouble() < density ? value : 0;
        y[i] += sent ? column[i] : 0;
      }
    }
  }

  SensingMatrix matrix(boolean sparse) {
    int[][] rows = new int[columns.length][];
    double[][] values = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      rows[j] = IntStream.range(0, y.length).filter(i -> column[i] != 0).toArray();
      values[j] = Arrays.stream(column).filter(value -> value != 0).toArray();
    }
    var matrix = SparseMatrix.ofValues(y.length, rows, values);
    return sparse ? matrix : new Basic(matrix);
  }

  /** Each penalty travels as the prior's log-odds against its bit. */
  Problem problem() {
    Prior prior = Prior.ofLogOdds(Arrays.stream(penalties).map(penalty -> -penalty).toArray());
    return Problem.of(y, new Channel.Gaussian(1), prior);
  }

  double[] residual(double[] x) {
    double[] residual = y.clone();
    for (int j = 0; j < x.length; j++) {
      for (int i = 0; i < y.length; i++) {
        residual[i] -= columns[j][i] * x[j];
      }
    }
    return residual;
  }

  /** Returns the furthest that an entry lies from its best value given all others. */
  double violation(double[] x, boolean nonNegative) {
    double[] residual = residual(x);
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      double[] column = columns[j];
      double energy = Arrays.stream(column).map(value -> value * value).sum();
      double correlation =
          IntStream.range(0, y.length).mapToDouble(i -> column[i] * residual[i]).sum();
      double free = correlation + energy * x[j];
      double shrunk = Math.signum(free) * Math.max(Math.abs(free) - penalties[j], 0) / energy;
      double best = energy == 0 || (nonNegative && shrunk < 0) ? 0 : shrunk;
      if (Double.isInfinite(penalties[j])) {
        best = penalties[j] < 0 ? 1 : 0;
      }
      worst = Math.max(worst, Math.abs(x[j] - best));
    }
    return worst;
  }
}
