package org.binsense.numerics.lsq;

import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/**
 * The problem of minimising ½‖y − Ax‖² + Σ λⱼ|xⱼ|. Among several minimisers, the solvers approach
 * the one with the least Σ|xⱼ|. A bit that the prior knows is fixed at its value.
 *
 * @param nonNegative whether x is confined to x ≥ 0
 * @param tolerance how far any one entry may lie from its best value given all the others
 * @param maxIterations the most sweeps or gradient steps for one signal
 */
public record LeastSquares(
    Penalty penalty, boolean nonNegative, double tolerance, int maxIterations) {
  /** The weight λ of an entry's magnitude in the objective. */
  @FunctionalInterface
  public interface Penalty {
    /** Returns λ, at least 0, for a bit whose prior has these finite log-odds against it. */
    double of(Problem problem, double against);
  }

  /** Refuses a stopping rule that cannot be met. */
  public LeastSquares {
    if (!(tolerance > 0 && Double.isFinite(tolerance))) {
      throw new UnsuitableException("tolerance", "the tolerance must be above 0, as in 1e-5");
    }
    if (maxIterations < 1) {
      throw new UnsuitableException("max-iterations", "allow at least one iteration");
    }
  }

  /** Returns the solver that suits the matrix. Its scores are x, and it rounds them at one half. */
  public Decoder decoder(SensingMatrix matrix) {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    return sparse != null ? new ActiveSetDescent(sparse, this) : new ProximalGradient(matrix, this);
  }
}
