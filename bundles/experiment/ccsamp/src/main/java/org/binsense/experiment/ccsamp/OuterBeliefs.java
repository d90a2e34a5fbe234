package org.binsense.experiment.ccsamp;

import java.util.Arrays;
import org.binsense.numerics.WalshHadamard;

/**
 * One round of belief propagation on the outer graph. A check tells each piece how much likelier
 * than average it is to complete active pieces of the check's other sections. That is a convolution
 * over XOR, and so a product of Walsh–Hadamard transforms.
 *
 * <p>A round starts afresh from the evidence, so nothing that a section said comes back to it.
 */
final class OuterBeliefs {
  private static final WalshHadamard WALSH = WalshHadamard.fastest();

  /**
   * No check rules a piece out: the transforms round, and a wrong message may have been taken out.
   */
  private static final float MIN_FACTOR = 1e-3f;

  private final OuterCode code;
  private final float[][] spectra;
  private final float[] work;

  OuterBeliefs(OuterCode code) {
    this.code = code;
    int widest =
        code.frame().graph().checks().stream()
            .mapToInt(check -> check.members().size())
            .max()
            .orElse(0);
    spectra = new float[widest][code.frame().pieces()];
    work = new float[code.frame().pieces()];
  }

  /**
   * Writes the factor by which the checks multiply each piece's odds.
   *
   * @param chances for each section and piece, the chance that it is active by its own evidence
   */
  void update(float[][] chances, float[][] factors) {
    float[] scales = new float[chances.length];
    for (int section = 0; section < chances.length; section++) {
      Arrays.fill(factors[section], 1);
      scales[section] = (float) (1 / sum(chances[section]));
    }
    for (OuterGraph.Check check : code.frame().graph().checks()) {
      int[][] maps = code.maps(check);
      for (int member = 0; member < maps.length; member++) {
        int section = check.members().get(member);
        scatter(chances[section], scales[section], maps[member], spectra[member]);
        WALSH.transform(spectra[member]);
      }
      for (int member = 0; member < maps.length; member++) {
        convolveOthers(member, maps.length);
        gather(maps[member], factors[check.members().get(member)]);
      }
    }
  }

  /** The inverse transform is left unscaled, so that the mean of the result is 1. */
  private void convolveOthers(int member, int members) {
    Arrays.fill(work, 1);
    for (int other = 0; other < members; other++) {
      if (other != member) {
        multiply(spectra[other], work);
      }
    }
    WALSH.transform(work);
  }

  private static void multiply(float[] factor, float[] product) {
    for (int i = 0; i < product.length; i++) {
      product[i] *= factor[i];
    }
  }

  private static void scatter(float[] chances, float scale, int[] map, float[] into) {
    for (int piece = 0; piece < map.length; piece++) {
      into[map[piece]] = scale * chances[piece];
    }
  }

  private void gather(int[] map, float[] factors) {
    for (int piece = 0; piece < map.length; piece++) {
      factors[piece] *= Math.abs(work[map[piece]]) + MIN_FACTOR;
    }
  }

  private static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }
}
