package org.binsense.decoder.bp;

import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;

/** Sweeps the pools of yes/no tests until the probabilities settle or the iterations run out. */
final class GroupTestingBpDecoder implements Decoder {
  /** After this many passes the messages probably swing round a short loop, and get damped. */
  private static final int PATIENCE = 10;

  private static final double CALMING = 0.6;

  private final GroupTestingMessages messages;
  private final ConvergenceMeasure movement;
  private final float[] rounded;
  private final int maxIterations;
  private final double tolerance;
  private final double damping;

  GroupTestingBpDecoder(Pools pools, Bp.Config config, RowKernel kernel) {
    messages = new GroupTestingMessages(pools, config.schedule());
    movement = new ConvergenceMeasure(pools.itemCount(), kernel);
    rounded = new float[pools.itemCount()];
    maxIterations = config.maxIterations();
    tolerance = config.tolerance();
    damping = config.damping();
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Binary;
  }

  @Override
  public Estimate decode(Problem problem) {
    messages.begin(problem);
    moved();
    StepReporter.report(problem, rounded, 0, true);
    boolean converged = false;
    for (int done = 0; done < maxIterations && !converged; done++) {
      double kept = done < PATIENCE ? damping : Math.max(damping, CALMING);
      messages.sweep(kept, problem);
      converged = moved() <= tolerance * (1 - kept);
      StepReporter.report(problem, rounded, done + 1, converged || done + 1 == maxIterations);
    }
    Estimate estimate = Estimate.ofLogOdds(messages.beliefs);
    return converged ? estimate : estimate.atIterationLimit();
  }

  private double moved() {
    for (int item = 0; item < rounded.length; item++) {
      rounded[item] = (float) messages.beliefs[item];
    }
    return movement.relativeChange(rounded);
  }
}
