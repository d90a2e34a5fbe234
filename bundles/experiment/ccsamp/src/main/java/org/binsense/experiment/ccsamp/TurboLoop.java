package org.binsense.experiment.ccsamp;

import java.util.List;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.experiment.Trial;
import org.jspecify.annotations.Nullable;

/** Exchanges extrinsic information between the pipeline and the outer code, for one frame. */
final class TurboLoop {
  /** The loop ends when an iteration raises the sharpness by less than this fraction. */
  private static final double MIN_GAIN = 0.005;

  /** A steep fall in these first iterations does not end it: the decoder began overconfident. */
  private static final int EARLY_ITERATIONS = 5;

  private static final double STEEP_FALL = 0.9;

  /** A prior's log-odds are clipped here, so that a decoder's output can still differ from them. */
  private static final double CLIP = 25;

  private final Trial trial;
  private final List<SectionGroup> groups;
  private final CcsAmpFrameConfig frame;
  private final PriorUpdateRule feedback;
  private final OuterBeliefs outer;
  private final SectionBeliefs beliefs;
  private final double[] logOdds;
  private int iterations;

  TurboLoop(Trial trial, List<SectionGroup> groups, OuterCode code, PriorUpdateRule feedback) {
    this.trial = trial;
    this.groups = groups;
    this.feedback = feedback;
    frame = code.frame();
    outer = new OuterBeliefs(code);
    beliefs = new SectionBeliefs(frame);
    logOdds = new double[groups.get(0).sections() * frame.fragments()];
  }

  int iterations() {
    return iterations;
  }

  /** Decodes the groups' signals from so many users. The result is valid until the next call. */
  SectionBeliefs run(int users, int maxIterations) {
    double activity = frame.activity(users);
    Prior flat = Prior.uniform(logOdds.length, activity);
    double uniform = flat.logOdds(0);
    @Nullable Estimate[] last = new Estimate[groups.size()];
    double before = 0;
    for (int iteration = 0; iteration < maxIterations; iteration++) {
      for (int index = 0; index < last.length; index++) {
        SectionGroup group = groups.get(index);
        Prior prior =
            iteration == 0 || feedback == PriorUpdateRule.NONE ? flat : priorOf(group, uniform);
        Estimate estimate = group.iterate(trial, prior, last[index]);
        last[index] = estimate;
        if (estimate.status() == Estimate.Status.DIVERGED) {
          beliefs.reset(group, activity);
        } else if (estimate.hasProbabilities()) {
          beliefs.update(group, estimate, prior, uniform);
        } else {
          beliefs.update(group, group.softOutput(estimate.ones(), uniform), flat, uniform);
        }
      }
      iterations++;
      outer.update(beliefs.probabilities, beliefs.factors);
      double sharpness = beliefs.sharpness();
      boolean recovering = iteration < EARLY_ITERATIONS && sharpness < before * STEEP_FALL;
      if (sharpness < before * (1 + MIN_GAIN) && !recovering) {
        break;
      }
      before = sharpness;
    }
    return beliefs;
  }

  private Prior priorOf(SectionGroup group, double uniform) {
    for (int section = 0; section < group.sections(); section++) {
      float[] factors = beliefs.factors[group.firstSection() + section];
      float[] odds = beliefs.odds[group.firstSection() + section];
      int first = section * factors.length;
      for (int fragment = 0; fragment < factors.length; fragment++) {
        double value =
            TableExpLog.log(factors[fragment])
                + (feedback == PriorUpdateRule.POSTERIOR
                    ? TableExpLog.log(odds[fragment])
                    : uniform);
        logOdds[first + fragment] = value > CLIP ? CLIP : value < -CLIP ? -CLIP : value;
      }
    }
    return Prior.ofLogOdds(logOdds);
  }
}
