package org.binsense.experiment.ccsamp;

import java.util.List;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.experiment.Trial;
import org.jspecify.annotations.Nullable;

/** The loop between the pipeline and the outer code, for one frame. */
final class TurboLoop {
  /** The loop ends when a turn sharpens the evidence by less than this share. */
  private static final double MIN_GAIN = 0.005;

  /** A steep fall in these first turns does not end it: the decoder was too sure at the start. */
  private static final int EARLY_TURNS = 5;

  private static final double STEEP_FALL = 0.9;

  /**
   * A prior's log-odds stay within this, so that a decoder's probabilities can still differ from
   * it.
   */
  private static final double SUREST_PRIOR = 25;

  private final Trial trial;
  private final List<SectionGroup> blocks;
  private final CcsAmpFrameConfig frame;
  private final PriorUpdateRule feedback;
  private final OuterBeliefs outer;
  private final SectionBeliefs evidence;
  private final double[] logOdds;
  private int turnsTaken;

  TurboLoop(Trial trial, List<SectionGroup> blocks, OuterCode code, PriorUpdateRule feedback) {
    this.trial = trial;
    this.blocks = blocks;
    this.feedback = feedback;
    frame = code.frame();
    outer = new OuterBeliefs(code);
    evidence = new SectionBeliefs(frame);
    logOdds = new double[blocks.get(0).sections() * frame.pieces()];
  }

  int turnsTaken() {
    return turnsTaken;
  }

  /** Decodes what the blocks hold of so many users. The result is valid until the next call. */
  SectionBeliefs run(int users, int mostTurns) {
    double activity = frame.activity(users);
    Prior flat = Prior.uniform(logOdds.length, activity);
    double uniform = flat.logOdds(0);
    @Nullable Estimate[] last = new Estimate[blocks.size()];
    double before = 0;
    for (int turn = 0; turn < mostTurns; turn++) {
      for (int index = 0; index < last.length; index++) {
        SectionGroup block = blocks.get(index);
        Prior prior =
            turn == 0 || feedback == PriorUpdateRule.NONE ? flat : priorOf(block, uniform);
        Estimate estimate = block.turn(trial, prior, last[index]);
        last[index] = estimate;
        if (estimate.status() == Estimate.Status.DIVERGED) {
          evidence.forget(block, activity);
        } else if (estimate.hasProbabilities()) {
          evidence.absorb(block, estimate, prior, uniform);
        } else {
          evidence.absorb(block, block.readAround(estimate.ones(), uniform), flat, uniform);
        }
      }
      turnsTaken++;
      outer.update(evidence.chances, evidence.factors);
      double sharpness = evidence.sharpness();
      boolean recovering = turn < EARLY_TURNS && sharpness < before * STEEP_FALL;
      if (sharpness < before * (1 + MIN_GAIN) && !recovering) {
        break;
      }
      before = sharpness;
    }
    return evidence;
  }

  private Prior priorOf(SectionGroup block, double uniform) {
    for (int section = 0; section < block.sections(); section++) {
      float[] factors = evidence.factors[block.firstSection() + section];
      float[] odds = evidence.odds[block.firstSection() + section];
      int first = section * factors.length;
      for (int piece = 0; piece < factors.length; piece++) {
        double value =
            TableExpLog.log(factors[piece])
                + (feedback == PriorUpdateRule.POSTERIOR ? TableExpLog.log(odds[piece]) : uniform);
        logOdds[first + piece] =
            value > SUREST_PRIOR ? SUREST_PRIOR : value < -SUREST_PRIOR ? -SUREST_PRIOR : value;
      }
    }
    return Prior.ofLogOdds(logOdds);
  }
}
