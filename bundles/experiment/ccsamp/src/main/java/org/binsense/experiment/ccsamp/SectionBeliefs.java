package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;

/** The beliefs about each fragment of each section, from the channel and from the checks. */
final class SectionBeliefs {
  /** The probability of being active, given the section's measurements and the uniform prior. */
  final float[][] probabilities;

  /** The same as odds, which keep the rank of nearly certain fragments. */
  final float[][] odds;

  /** The factor on those odds from the other sections. */
  final float[][] factors;

  SectionBeliefs(CcsAmpFrameConfig frame) {
    probabilities = new float[frame.sections()][frame.fragments()];
    odds = new float[frame.sections()][frame.fragments()];
    factors = new float[frame.sections()][frame.fragments()];
  }

  /** Stores an estimate's extrinsic LLRs: its log-odds with their prior replaced by the uniform. */
  void update(SectionGroup group, Estimate estimate, Prior prior, double uniform) {
    int fragments = odds[0].length;
    for (int section = 0; section < group.sections(); section++) {
      float[] into = odds[group.firstSection() + section];
      swapPrior(estimate, prior, section * fragments, uniform, into);
      toProbabilities(into, probabilities[group.firstSection() + section]);
    }
  }

  /** Resets a group's beliefs to the prior, as if nothing had been received. */
  void reset(SectionGroup group, double activity) {
    for (int section = 0; section < group.sections(); section++) {
      Arrays.fill(odds[group.firstSection() + section], (float) (activity / (1 - activity)));
      Arrays.fill(probabilities[group.firstSection() + section], (float) activity);
    }
  }

  /** Returns the sum of the squared probabilities, which grows as the beliefs concentrate. */
  double sharpness() {
    double sum = 0;
    for (float[] section : probabilities) {
      for (float probability : section) {
        sum += probability * probability;
      }
    }
    return sum;
  }

  private static void swapPrior(
      Estimate estimate, Prior prior, int first, double uniform, float[] into) {
    for (int fragment = 0; fragment < into.length; fragment++) {
      into[fragment] =
          TableExpLog.exp(
              estimate.logOdds(first + fragment) - prior.logOdds(first + fragment) + uniform);
    }
  }

  private static void toProbabilities(float[] odds, float[] into) {
    for (int fragment = 0; fragment < odds.length; fragment++) {
      into[fragment] = odds[fragment] / (1 + odds[fragment]);
    }
  }
}
