package org.binsense.numerics.lsq;

import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.lsq.LeastSquares.Settings;
import org.binsense.numerics.lsq.ProximalStep.Summary;

/**
 * One task's course through FISTA with backtracking (Beck and Teboulle, 2009) and adaptive restarts
 * (O'Donoghue and Candès, 2015). The caller supplies the two products of each iteration: {@link
 * #extrapolatedImage} to Aᵀ, then {@link #propose} to A, then {@link #conclude}.
 */
final class FistaIteration {
  /** The factor on the penalty at each iteration that keeps up with it. */
  private static final double PATH_STEP = 0.96;

  /** The penalty falls only while no gradient is off by more than this share of it. */
  private static final double TRACKING = 0.5;

  /** The step grows all the time, since sparse moves meet less curvature than the worst. */
  private static final float STEP_GROWTH = 1.02f;

  private static final float STEP_CUT = 0.7f;

  /** Moves below this share of the longest since the last anchor drown in rounding errors. */
  private static final float RESOLUTION = 1e-4f;

  private final SensingMatrix matrix;
  private final Settings settings;
  private final Iterate at;
  private final PenaltyPath path;
  final IterativeRefinement correction;

  private final float[] extrapolatedImage;
  private final float[] previousImage;
  private final float[] currentImage;
  final float[] nextImage;

  private Summary proposal = new Summary(0, 0, 0, 0);
  private float stepSize = 1;
  private float longestSinceAnchor;
  private double checkBelow;
  private int sinceRestart;
  private int iterations;
  private boolean refused;
  private boolean optimal;

  FistaIteration(
      SensingMatrix matrix, Settings settings, Iterate at, IterativeRefinement correction) {
    this.matrix = matrix;
    this.settings = settings;
    this.at = at;
    this.correction = correction;
    extrapolatedImage = new float[matrix.rows()];
    previousImage = new float[matrix.rows()];
    currentImage = new float[matrix.rows()];
    nextImage = new float[matrix.rows()];
    checkBelow = settings.tolerance();
    at.task.reached(0, at.x.length, j -> at.x[j]);
    check();
    path = new PenaltyPath(at);
    path.lower(0.5);
  }

  boolean isRunning() {
    return !optimal && iterations < settings.maxIterations();
  }

  Solution solution() {
    return at.finish(iterations, optimal);
  }

  /** Returns Ad at the extrapolated point, which follows from the last two images. */
  float[] extrapolatedImage() {
    float momentum = momentum();
    for (int i = 0; i < currentImage.length; i++) {
      extrapolatedImage[i] = currentImage[i] + momentum * (currentImage[i] - previousImage[i]);
    }
    return extrapolatedImage;
  }

  /** Returns the next correction, once {@link IterativeRefinement#slopeChange} is filled. */
  float[] propose(ProximalStep step) {
    proposal = step.take(correction, momentum(), stepSize, (float) path.extra());
    return correction.next;
  }

  /** Takes or refuses the proposal, once {@link #nextImage} is filled. */
  void conclude() {
    iterations++;
    float squaredImage = 0;
    for (int i = 0; i < nextImage.length; i++) {
      float difference = nextImage[i] - extrapolatedImage[i];
      squaredImage += difference * difference;
    }
    float squaredMove = proposal.squaredMove();
    boolean looksOptimal = false;
    if (squaredMove == 0
        || (Float.isFinite(squaredMove) && stepSize * squaredImage <= squaredMove)) {
      looksOptimal = proposal.longestMove() / stepSize + path.bias() <= checkBelow;
      accept();
    } else {
      refuse();
    }
    // Each false hope raises the bar, since the test in double precision costs two products.
    checkBelow *= looksOptimal ? 0.8 : 1;
    if (looksOptimal
        || proposal.longestMove() < RESOLUTION * longestSinceAnchor
        || iterations == settings.maxIterations()) {
      reanchor();
    }
    at.task.reached(iterations, at.x.length, j -> correction.corrected(at, j));
  }

  private void accept() {
    refused = false;
    correction.advance();
    System.arraycopy(currentImage, 0, previousImage, 0, currentImage.length);
    System.arraycopy(nextImage, 0, currentImage, 0, currentImage.length);
    sinceRestart = proposal.reversal() > 0 ? 0 : sinceRestart + 1;
    longestSinceAnchor = Math.max(longestSinceAnchor, proposal.longestMove());
    if (proposal.largestPull() / stepSize <= TRACKING * path.level()
        || proposal.longestMove() / stepSize <= settings.tolerance() / 10) {
      path.lower(PATH_STEP);
    }
    stepSize = Math.min(stepSize * STEP_GROWTH, 1);
  }

  private void refuse() {
    stepSize *= STEP_CUT;
    // A shorter step cannot mend a rounding error in the momentum's image.
    sinceRestart = refused ? 0 : sinceRestart;
    refused = true;
  }

  private void reanchor() {
    correction.moveInto(at);
    for (int i = 0; i < currentImage.length; i++) {
      previousImage[i] -= currentImage[i];
    }
    Arrays.fill(currentImage, 0);
    longestSinceAnchor = 0;
    check();
  }

  private void check() {
    at.refreshResidual(matrix);
    matrix.correlate(at.residual, at.correlations);
    optimal = at.isOptimal(settings.tolerance());
    correction.anchorAt(at);
  }

  private float momentum() {
    return sinceRestart / (sinceRestart + 3f);
  }
}
