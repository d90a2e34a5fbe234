package org.binsense.numerics.lsq;

import org.binsense.api.matrix.SensingMatrix;

/** A point x of one task, in double precision, and the test of its optimality. */
final class Iterate {
  final LeastSquaresProblem task;
  final boolean nonNegative;
  final double[] x;
  final double[] residual;

  /** Aᵀ(y − Ax), as of the last time that it was computed. */
  final double[] correlations;

  final double[] penalties;

  /** 1/‖aⱼ‖², or 0 for an entry that cannot move: it is pinned, or its column is empty. */
  final double[] inverseEnergies;

  Iterate(LeastSquaresProblem task, double[] energies, boolean nonNegative) {
    this.task = task;
    this.nonNegative = nonNegative;
    x = new double[energies.length];
    residual = new double[task.measurements.length];
    correlations = new double[x.length];
    penalties = new double[x.length];
    inverseEnergies = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double penalty = task.penalty.applyAsDouble(j);
      if (Double.isInfinite(penalty)) {
        x[j] = penalty < 0 ? 1 : 0;
      } else if (energies[j] >= Double.MIN_NORMAL) {
        penalties[j] = penalty;
        inverseEnergies[j] = 1 / energies[j];
      }
    }
  }

  /** Computes y − Ax with the matrix's own product. */
  void refreshResidual(SensingMatrix matrix) {
    matrix.multiply(x, residual);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = task.measurements[i] - residual[i];
    }
  }

  /** Returns the best value of one entry given all others, with its penalty raised by an extra. */
  double coordinateMinimiser(int j, double correlation, double extra) {
    double penalty = penalties[j] + extra;
    double above = x[j] + (correlation - penalty) * inverseEnergies[j];
    if (above > 0) {
      return above;
    }
    if (nonNegative) {
      return 0;
    }
    double below = x[j] + (correlation + penalty) * inverseEnergies[j];
    return below < 0 ? below : 0;
  }

  /** Tells whether no entry is further than the tolerance from its best value: the KKT test. */
  boolean isOptimal(double tolerance) {
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(coordinateMinimiser(j, correlations[j], 0) - x[j]) > tolerance
          || !Double.isFinite(correlations[j])) {
        return false;
      }
    }
    return true;
  }

  Solution finish(int iterations, boolean optimal) {
    task.report(iterations, x.length, j -> x[j]);
    return new Solution(x, optimal);
  }
}
