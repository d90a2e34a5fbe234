package org.binsense.numerics.lsq;

import java.util.Arrays;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.lsq.ProximalStep.Summary;

/**
 * FISTA on one problem, with backtracking (Beck and Teboulle, 2009, doi:10.1137/080716542) and
 * adaptive restarts (O'Donoghue and Candès, 2015, arXiv:1204.3982). The caller makes the two
 * products of each iteration: {@link #extrapolatedProduct} by Aᵀ, then {@link #propose} by A, and
 * then calls {@link #acceptOrReject}.
 */
final class FistaIteration {
  /** The factor on the penalty at each iteration that meets {@link #PATH_TOLERANCE}. */
  private static final double PATH_STEP = 0.96;

  /** The penalty falls only while no gradient is off by more than this fraction of it. */
  private static final double PATH_TOLERANCE = 0.5;

  /** The step grows all the time, since sparse moves meet less curvature than the worst. */
  private static final float STEP_GROWTH = 1.02f;

  private static final float STEP_CUT = 0.7f;

  /** Moves below this fraction of the longest since d was reset are lost in rounding errors. */
  private static final float RESOLUTION = 1e-4f;

  private final SensingMatrix matrix;
  private final LeastSquares settings;
  private final Iterate iterate;
  private final PenaltyPath path;
  final IterativeRefinement correction;

  private final float[] extrapolatedProduct;
  private final float[] previousProduct;
  private final float[] currentProduct;
  final float[] nextProduct;

  private Summary proposal = new Summary(0, 0, 0, 0);
  private float stepSize = 1;
  private float longestSinceReset;
  private double checkBelow;
  private int sinceRestart;
  private int iterations;
  private boolean rejected;
  private boolean optimal;

  FistaIteration(SensingMatrix matrix, LeastSquares settings, Iterate iterate, float[] energies) {
    this.matrix = matrix;
    this.settings = settings;
    this.iterate = iterate;
    correction = new IterativeRefinement(energies, settings.nonNegative());
    extrapolatedProduct = new float[matrix.rows()];
    previousProduct = new float[matrix.rows()];
    currentProduct = new float[matrix.rows()];
    nextProduct = new float[matrix.rows()];
    checkBelow = settings.tolerance();
    checkOptimality();
    path = new PenaltyPath(iterate);
    path.lower(0.5);
  }

  boolean isRunning() {
    return !optimal && iterations < settings.maxIterations();
  }

  Estimate estimate() {
    return iterate.finish(iterations, optimal);
  }

  /** Returns Ad at the extrapolated point, which follows from the last two products. */
  float[] extrapolatedProduct() {
    float momentum = momentum();
    for (int i = 0; i < currentProduct.length; i++) {
      extrapolatedProduct[i] =
          currentProduct[i] + momentum * (currentProduct[i] - previousProduct[i]);
    }
    return extrapolatedProduct;
  }

  /** Returns the next correction, once {@link IterativeRefinement#slopeChange} is filled. */
  float[] propose(ProximalStep step) {
    proposal = step.take(correction, momentum(), stepSize, (float) path.extra());
    return correction.next;
  }

  /** Accepts or rejects the proposal, once {@link #nextProduct} is filled. */
  void acceptOrReject() {
    iterations++;
    float squaredProduct = 0;
    for (int i = 0; i < nextProduct.length; i++) {
      float difference = nextProduct[i] - extrapolatedProduct[i];
      squaredProduct += difference * difference;
    }
    float squaredMove = proposal.squaredMove();
    boolean looksOptimal = false;
    if (squaredMove == 0
        || (Float.isFinite(squaredMove) && stepSize * squaredProduct <= squaredMove)) {
      looksOptimal = proposal.longestMove() / stepSize + path.bias() <= checkBelow;
      accept();
    } else {
      reject();
    }
    // Each failed test makes the next one wait longer, since it costs two products in doubles.
    checkBelow *= looksOptimal ? 0.8 : 1;
    if (looksOptimal
        || proposal.longestMove() < RESOLUTION * longestSinceReset
        || iterations == settings.maxIterations()) {
      applyCorrection();
    }
    iterate.endIteration(iterations, j -> correction.corrected(iterate, j));
  }

  private void accept() {
    rejected = false;
    correction.advance();
    System.arraycopy(currentProduct, 0, previousProduct, 0, currentProduct.length);
    System.arraycopy(nextProduct, 0, currentProduct, 0, currentProduct.length);
    sinceRestart = proposal.reversal() > 0 ? 0 : sinceRestart + 1;
    longestSinceReset = Math.max(longestSinceReset, proposal.longestMove());
    if (proposal.largestGradient() / stepSize <= PATH_TOLERANCE * path.level()
        || proposal.longestMove() / stepSize <= settings.tolerance() / 10) {
      path.lower(PATH_STEP);
    }
    stepSize = Math.min(stepSize * STEP_GROWTH, 1);
  }

  private void reject() {
    stepSize *= STEP_CUT;
    // A shorter step cannot correct a rounding error in the extrapolated product.
    sinceRestart = rejected ? 0 : sinceRestart;
    rejected = true;
  }

  private void applyCorrection() {
    correction.moveInto(iterate);
    for (int i = 0; i < currentProduct.length; i++) {
      previousProduct[i] -= currentProduct[i];
    }
    Arrays.fill(currentProduct, 0);
    longestSinceReset = 0;
    checkOptimality();
  }

  private void checkOptimality() {
    iterate.refreshResidual(matrix);
    matrix.correlate(iterate.residual, iterate.correlations);
    optimal = iterate.isOptimal(settings.tolerance());
    correction.resetAt(iterate);
  }

  private float momentum() {
    return sinceRestart / (sinceRestart + 3f);
  }
}
