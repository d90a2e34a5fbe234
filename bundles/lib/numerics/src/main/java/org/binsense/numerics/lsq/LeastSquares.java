package org.binsense.numerics.lsq;

import java.util.List;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SensingMatrix;

/**
 * Minimises ½‖y − Ax‖² + Σ λⱼ|xⱼ| on one matrix, for one thread. Among several minimisers it
 * approaches the one with the least Σ|xⱼ|.
 */
public interface LeastSquares {
  /**
   * What counts as a solution.
   *
   * @param nonNegative whether x is confined to x ≥ 0
   * @param tolerance how far any one entry may lie from its best value given all the others
   * @param maxIterations the most sweeps or gradient steps that a task may take
   */
  record Settings(boolean nonNegative, double tolerance, int maxIterations) {
    /** Refuses a goal that cannot be met. */
    public Settings {
      if (!(tolerance > 0 && Double.isFinite(tolerance))) {
        throw new UnsuitableException("tolerance", "the tolerance must be above 0, as in 1e-5");
      }
      if (maxIterations < 1) {
        throw new UnsuitableException("max-iterations", "allow at least one iteration");
      }
    }
  }

  /** Returns the method that suits the matrix. */
  static LeastSquares of(SensingMatrix matrix, Settings settings) {
    return matrix
        .sparse()
        .<LeastSquares>map(sparse -> new ActiveSetDescent(sparse, settings))
        .orElseGet(() -> new ProximalGradient(matrix, settings));
  }

  /** Returns a solution for each task, in order. None depends on the other tasks. */
  List<Solution> solve(List<LeastSquaresProblem> tasks);

  /** Returns how many tasks {@link #solve} should get to run at full speed. */
  int batchSize();
}
