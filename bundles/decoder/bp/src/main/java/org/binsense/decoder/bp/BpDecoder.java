package org.binsense.decoder.bp;

import java.util.Arrays;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.IterationReporter;

/**
 * Sweeps the rows until the probabilities converge or the iterations run out. Each channel has a
 * subclass that holds and updates its messages.
 */
abstract class BpDecoder implements Decoder {
  /** Each bit's posterior log-odds: its prior plus the LLRs from all of its rows. */
  final float[] beliefs;

  private final RowKernel kernel;
  private final int maxIterations;
  private final double tolerance;
  private final double damping;
  private float[] probabilities;
  private float[] previousProbabilities;

  BpDecoder(int bits, Bp.Config config, RowKernel kernel) {
    this.kernel = kernel;
    maxIterations = config.maxIterations();
    tolerance = config.tolerance();
    damping = config.damping();
    beliefs = new float[bits];
    probabilities = new float[RowKernel.padded(bits)];
    previousProbabilities = new float[probabilities.length];
  }

  /** Forgets any earlier problem, and sets the first messages and beliefs. */
  abstract void begin(Problem problem);

  /**
   * Updates every row once, in order, and the beliefs.
   *
   * @return the relative change of whatever must converge besides the probabilities, or 0
   */
  abstract double sweep(Problem problem, double damping);

  abstract Estimate estimate(Problem problem);

  int maxIterations(Problem problem) {
    return maxIterations;
  }

  /** Returns the damping of the sweep that follows so many. */
  double damping(int sweeps) {
    return damping;
  }

  @Override
  public final Estimate decode(Problem problem) {
    var reporter = new IterationReporter(problem, beliefs.length);
    begin(problem);
    updateProbabilities();
    int sweeps = 0;
    boolean converged = false;
    for (; sweeps < maxIterations(problem) && !converged; sweeps++) {
      reporter.reportAtMultiples(sweeps, bit -> beliefs[bit] > 0);
      double change = sweep(problem, damping(sweeps));
      // Damping shortens each step, which must not pass for convergence.
      converged = Math.max(change, updateProbabilities()) <= tolerance * (1 - damping(sweeps));
    }
    reporter.report(sweeps, bit -> beliefs[bit] > 0);
    return converged ? estimate(problem) : estimate(problem).atIterationLimit();
  }

  /** Returns their change as Σ|Δp| / Σp, a fraction that means the same at every size. */
  private double updateProbabilities() {
    float[] spare = previousProbabilities;
    previousProbabilities = probabilities;
    probabilities = spare;
    System.arraycopy(beliefs, 0, probabilities, 0, beliefs.length);
    Arrays.fill(probabilities, beliefs.length, probabilities.length, Float.NEGATIVE_INFINITY);
    return kernel.relativeChange(probabilities, previousProbabilities);
  }
}
