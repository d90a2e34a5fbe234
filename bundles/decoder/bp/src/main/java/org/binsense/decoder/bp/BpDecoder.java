package org.binsense.decoder.bp;

import java.util.Arrays;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;

/** Sweeps the rows until the probabilities settle or the iterations run out. */
final class BpDecoder implements Decoder {
  private final AwgnMessages messages;
  private final FactorRule rule;
  private final ConvergenceMeasure movement;
  private final int maxIterations;
  private final double tolerance;

  BpDecoder(AwgnMessages messages, FactorRule rule, ConvergenceMeasure movement, Bp.Config config) {
    this.messages = messages;
    this.rule = rule;
    this.movement = movement;
    maxIterations = config.maxIterations();
    // Damping shortens each step, which must not pass for convergence.
    tolerance = config.tolerance() * (1 - config.damping());
  }

  @Override
  public Estimate decode(Problem problem) {
    float[] beliefs = messages.beliefs;
    rule.begin(problem);
    messages.begin(problem);
    movement.relativeChange(beliefs);
    StepReporter.report(problem, beliefs, 0, true);
    int iterations = problem.isTurn() ? 1 : maxIterations;
    boolean converged = false;
    for (int done = 0; done < iterations && !converged; done++) {
      messages.sweep(rule, problem);
      converged = movement.relativeChange(beliefs) <= tolerance;
      StepReporter.report(problem, beliefs, done + 1, converged || done + 1 == iterations);
    }
    double[] logOdds = new double[beliefs.length];
    Arrays.setAll(logOdds, bit -> beliefs[bit]);
    Estimate estimate = Estimate.ofLogOdds(logOdds);
    if (problem.isTurn()) {
      estimate = estimate.withState(messages.save());
    }
    return converged ? estimate : estimate.atIterationLimit();
  }
}
