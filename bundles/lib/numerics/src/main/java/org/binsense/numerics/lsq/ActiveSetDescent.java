package org.binsense.numerics.lsq;

import java.util.Arrays;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.numerics.CompressedSparseLines;

/**
 * Coordinate descent on an active set (Friedman, Hastie and Tibshirani, 2010,
 * doi:10.18637/jss.v033.i01), for sparse matrices. Each round tests all columns, then sweeps over
 * those that are in the solution or want to enter.
 */
final class ActiveSetDescent implements Decoder {
  /** The factor from one penalty to the next. */
  private static final double PATH_STEP = 0.5;

  /** The penalty falls once no gradient is off by more than this fraction of it. */
  private static final double PATH_TOLERANCE = 0.2;

  /** A round ends when its sweeps have cut the moves to this fraction of the first. */
  private static final double ROUND_REDUCTION = 0.05;

  private static final int SWEEPS_PER_ROUND = 100;

  private final SparseMatrix matrix;
  private final CompressedSparseLines columns;
  private final double[] energies;
  private final LeastSquares settings;

  /** Whether Ax decides Σ|xⱼ|, so that a vanishing penalty has no tie to break. */
  private final boolean sumIsFixed;

  private final int[] active;
  private int activeCount;

  ActiveSetDescent(SparseMatrix matrix, LeastSquares settings) {
    this.matrix = matrix;
    this.settings = settings;
    columns = CompressedSparseLines.columnsOf(matrix);
    energies = matrix.columnEnergies();
    double[] ones = new double[matrix.rows()];
    Arrays.fill(ones, 1);
    double[] sums = new double[matrix.columns()];
    columns.dotAll(ones, sums);
    sumIsFixed =
        settings.nonNegative()
            && sums[0] != 0
            && Arrays.stream(sums).allMatch(sum -> sum == sums[0]);
    active = new int[matrix.columns()];
  }

  @Override
  public Estimate decode(Problem problem) {
    var iterate = new Iterate(problem, energies, settings);
    iterate.refreshResidual(matrix);
    columns.dotAll(iterate.residual, iterate.correlations);
    var path = new PenaltyPath(iterate);
    if (sumIsFixed) {
      path.end();
    }
    int sweeps = 0;
    while (!iterate.isOptimal(settings.tolerance())) {
      if (sweeps == settings.maxIterations()) {
        return iterate.finish(sweeps, false);
      }
      if (selectActiveSet(iterate, path.extra()) <= PATH_TOLERANCE * path.level()
          && path.extra() > 0) {
        path.lower(PATH_STEP);
        selectActiveSet(iterate, path.extra());
      }
      sweeps = round(iterate, path.extra(), sweeps);
      columns.dotAll(iterate.residual, iterate.correlations);
    }
    return iterate.finish(sweeps, true);
  }

  /** Chooses the active set from all columns, and returns the largest error in a gradient. */
  private double selectActiveSet(Iterate iterate, double extra) {
    double negligible = settings.tolerance() / 4;
    activeCount = 0;
    double worst = 0;
    for (int j = 0; j < active.length; j++) {
      double best = iterate.coordinateMinimiser(j, iterate.correlations[j], extra);
      if (best != 0 || iterate.x[j] != 0) {
        active[activeCount++] = j;
        double move = Math.abs(best - iterate.x[j]);
        worst = Math.max(worst, move > negligible ? move * energies[j] : 0);
      }
    }
    return worst;
  }

  /** Sweeps until the moves have shrunk, and returns the new count of sweeps. */
  private int round(Iterate iterate, double extra, int sweepsBefore) {
    int sweeps = sweepsBefore;
    int last = sweeps + Math.min(SWEEPS_PER_ROUND, settings.maxIterations() - sweeps);
    double goal = settings.tolerance() / 4;
    double moved;
    do {
      moved = sweep(iterate, extra);
      goal = Math.max(goal, ROUND_REDUCTION * moved);
      iterate.endIteration(++sweeps, j -> iterate.x[j]);
    } while (moved > goal && sweeps < last);
    return sweeps;
  }

  /** Optimises each active entry in turn, drops those that stay 0, and returns the longest move. */
  private double sweep(Iterate iterate, double extra) {
    double longest = 0;
    int kept = 0;
    for (int place = 0; place < activeCount; place++) {
      int j = active[place];
      double best = iterate.coordinateMinimiser(j, columns.dot(j, iterate.residual), extra);
      double decrease = iterate.x[j] - best;
      if (best != 0 || decrease != 0) {
        columns.addTo(iterate.residual, j, decrease);
        iterate.x[j] = best;
        longest = Math.max(longest, Math.abs(decrease));
        active[kept++] = j;
      }
    }
    activeCount = kept;
    return longest;
  }
}
