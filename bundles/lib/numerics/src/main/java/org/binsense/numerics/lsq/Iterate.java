package org.binsense.numerics.lsq;

import java.util.function.IntToDoubleFunction;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.IterationReporter;

/** The current x of one problem, in double precision, and the test of its optimality. */
final class Iterate {
  /** An entry above this rounds to 1. */
  private static final double THRESHOLD = 0.5;

  private final Problem problem;
  private final IterationReporter reporter;
  final boolean nonNegative;
  final double[] x;
  final double[] residual;

  /** Aᵀ(y − Ax), as of the last time that it was computed. */
  final double[] correlations;

  final double[] penalties;

  /** 1/‖aⱼ‖², or 0 for an entry that cannot move: the prior knows it, or its column is empty. */
  final double[] inverseEnergies;

  Iterate(Problem problem, double[] energies, LeastSquares settings) {
    this.problem = problem;
    reporter = new IterationReporter(problem, energies.length);
    nonNegative = settings.nonNegative();
    x = new double[energies.length];
    residual = new double[problem.measurements().length];
    correlations = new double[x.length];
    penalties = new double[x.length];
    inverseEnergies = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      double against = -problem.prior().logOdds(j);
      double penalty =
          Double.isInfinite(against) ? against : settings.penalty().of(problem, against);
      if (Double.isInfinite(penalty)) {
        x[j] = penalty < 0 ? 1 : 0;
      } else if (energies[j] >= Double.MIN_NORMAL) {
        penalties[j] = penalty;
        inverseEnergies[j] = 1 / energies[j];
      }
    }
    endIteration(0, j -> x[j]);
  }

  /** Computes y − Ax with the matrix's own product. */
  void refreshResidual(SensingMatrix matrix) {
    matrix.multiply(x, residual);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = problem.measurements()[i] - residual[i];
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

  /** Checks for cancellation, and shows the solver's present x to an observer. */
  void endIteration(int iterations, IntToDoubleFunction current) {
    problem.checkCancelled();
    reporter.reportAfterStride(iterations, j -> current.applyAsDouble(j) > THRESHOLD);
  }

  Estimate finish(int iterations, boolean optimal) {
    reporter.report(iterations, j -> x[j] > THRESHOLD);
    Estimate estimate = Estimate.ofScores(x, THRESHOLD);
    return optimal ? estimate : estimate.atIterationLimit();
  }
}
