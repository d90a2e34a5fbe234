package org.binsense.decoder.amp;

import java.util.Arrays;
import java.util.BitSet;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.numerics.Kernels;

/** The bits' side of AMP: log-odds, posterior means, and the damped iterate x. */
final class Beliefs {
  private static final Denoiser DENOISER = Kernels.choose(Denoiser.class, new ScalarDenoiser());

  private final PerBit energies;
  private final float[] scores;
  private float[] means;
  private float[] iterate;
  private Denoiser.Bits bits;

  Beliefs(PerBit energies) {
    this.energies = energies;
    scores = new float[energies.length()];
    means = new float[scores.length];
    iterate = new float[scores.length];
    bits = withoutPrior(0);
  }

  /** Takes a problem's prior, and sets the means to it. */
  void startFrom(Prior prior) {
    int length = scores.length;
    // A mean far below both 1 and the prior's is dropped, which lets a dense product skip its
    // column.
    double negligible = Math.min(1e-4, prior.expectedWeight() / length / 64);
    float cutoff = (float) Math.max(Denoiser.LOWEST_CUTOFF, StrictMath.log(negligible));
    if (prior.isUniform()) {
      bits = new Denoiser.Bits(PerBit.constant(length, prior.logOdds(0)), energies, cutoff);
      Arrays.fill(means, (float) prior.probability(0));
    } else {
      bits = new Denoiser.Bits(PerBit.of(length, prior::logOdds), energies, cutoff);
      Arrays.fill(scores, 0);
      Arrays.fill(iterate, 0);
      DENOISER.denoise(bits, 0, scores, iterate, means);
    }
  }

  /** Sets the means to an estimate's probabilities, or its decisions. Returns Σ e·p·(1 − p). */
  double continueFrom(Estimate start) {
    if (start.hasProbabilities()) {
      for (int j = 0; j < scores.length; j++) {
        scores[j] = (float) start.logOdds(j);
      }
    } else {
      Arrays.fill(scores, Float.NEGATIVE_INFINITY);
      start.ones().stream().forEach(j -> scores[j] = Float.POSITIVE_INFINITY);
    }
    Arrays.fill(iterate, 0);
    return DENOISER.denoise(withoutPrior(bits.cutoff()), 0, scores, iterate, means);
  }

  /** Turns the scores from Aᵀr/τ² into log-odds, and sets the means. Returns Σ e·p·(1 − p). */
  double denoise(double gain) {
    return DENOISER.denoise(bits, (float) gain, scores, iterate, means);
  }

  /** Moves x towards the means, which are undefined afterwards. */
  void advance(double damping) {
    if (damping > 0) {
      float kept = (float) damping;
      for (int j = 0; j < means.length; j++) {
        means[j] += kept * (iterate[j] - means[j]);
      }
    }
    float[] old = iterate;
    iterate = means;
    means = old;
  }

  float[] scores() {
    return scores;
  }

  float[] means() {
    return means;
  }

  /** Returns the bits whose mean is above one half. */
  BitSet ones() {
    var ones = new BitSet();
    for (int j = 0; j < means.length; j++) {
      if (means[j] > 0.5f) {
        ones.set(j);
      }
    }
    return ones;
  }

  private Denoiser.Bits withoutPrior(float cutoff) {
    return new Denoiser.Bits(PerBit.constant(scores.length, 0), energies, cutoff);
  }
}
