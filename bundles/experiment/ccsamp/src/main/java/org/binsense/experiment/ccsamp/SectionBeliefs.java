package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;

/** What the measurements and the checks say of each piece of each section. */
final class SectionBeliefs {
  /** The chance of being active, by the section's own measurements and the uniform prior. */
  final float[][] chances;

  /** The same as odds, which keep the rank of nearly certain pieces. */
  final float[][] odds;

  /** The factor on those odds from the other sections. */
  final float[][] factors;

  SectionBeliefs(CcsAmpFrameConfig frame) {
    chances = new float[frame.sections()][frame.pieces()];
    odds = new float[frame.sections()][frame.pieces()];
    factors = new float[frame.sections()][frame.pieces()];
  }

  /** Takes a block's estimate with the prior that it was made under swapped for the uniform one. */
  void absorb(SectionGroup block, Estimate estimate, Prior prior, double uniform) {
    int pieces = odds[0].length;
    for (int section = 0; section < block.sections(); section++) {
      float[] into = odds[block.firstSection() + section];
      swapPrior(estimate, prior, section * pieces, uniform, into);
      toChances(into, chances[block.firstSection() + section]);
    }
  }

  /** Lets a block's measurements say nothing. */
  void forget(SectionGroup block, double activity) {
    for (int section = 0; section < block.sections(); section++) {
      Arrays.fill(odds[block.firstSection() + section], (float) (activity / (1 - activity)));
      Arrays.fill(chances[block.firstSection() + section], (float) activity);
    }
  }

  /** Returns the sum of the squared chances, which grows as the evidence sharpens. */
  double sharpness() {
    double sum = 0;
    for (float[] section : chances) {
      for (float chance : section) {
        sum += chance * chance;
      }
    }
    return sum;
  }

  private static void swapPrior(
      Estimate estimate, Prior prior, int first, double uniform, float[] into) {
    for (int piece = 0; piece < into.length; piece++) {
      into[piece] =
          TableExpLog.exp(estimate.logOdds(first + piece) - prior.logOdds(first + piece) + uniform);
    }
  }

  private static void toChances(float[] odds, float[] into) {
    for (int piece = 0; piece < odds.length; piece++) {
      into[piece] = odds[piece] / (1 + odds[piece]);
    }
  }
}
