package org.binsense.decoder.amp;

import java.util.Arrays;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.numerics.Kernels;
import org.binsense.numerics.fading.AmplitudePosterior;
import org.jspecify.annotations.Nullable;

/** AMP's values for each bit: log-odds, posterior means, and the damped iterate x. */
final class Beliefs {
  private static final Denoiser DENOISER = Kernels.choose(Denoiser.class, new ScalarDenoiser());

  private final BroadcastArray energies;
  private final float[] scores;
  private float[] means;
  private float[] iterate;
  private Denoiser.Bits bits;
  private Denoiser denoiser = DENOISER;

  /** The last fading problem's, kept for its tables. */
  private @Nullable AmplitudePosterior posterior;

  private GainMoments gains = GainMoments.NO_FADING;

  /** Copies of Aᵀr/τ² and of x, which nobody changes. */
  @SuppressWarnings("ArrayRecordComponent")
  record Saved(float[] scores, float[] iterate, float cutoff) {}

  Beliefs(BroadcastArray energies) {
    this.energies = energies;
    scores = new float[energies.length()];
    means = new float[scores.length];
    iterate = new float[scores.length];
    bits = withoutPrior(0);
  }

  /** Takes a problem's channel. With unknown gains, x and the means are amplitudes. */
  void setChannel(Channel channel) {
    denoiser = DENOISER;
    gains = GainMoments.NO_FADING;
    if (channel instanceof Channel.Fading fading) {
      posterior = AmplitudePosterior.of(fading.gains(), posterior);
      denoiser = new FadingDenoiser(posterior);
      gains = GainMoments.of(posterior.gain());
    }
  }

  GainMoments gains() {
    return gains;
  }

  /** Takes a problem's prior, and sets the means to it. */
  void startFrom(Prior prior) {
    int length = scores.length;
    // A mean far below both 1 and the prior's is dropped, which lets a dense product skip its
    // column.
    double negligible = Math.min(1e-4, prior.expectedWeight() / length / 64);
    float cutoff = (float) Math.max(Denoiser.MIN_CUTOFF, StrictMath.log(negligible));
    if (prior.isUniform()) {
      bits = new Denoiser.Bits(BroadcastArray.constant(length, prior.logOdds(0)), energies, cutoff);
      Arrays.fill(scores, (float) prior.logOdds(0));
      Arrays.fill(means, (float) (prior.probability(0) * gains.mean()));
    } else {
      bits = new Denoiser.Bits(BroadcastArray.of(length, prior::logOdds), energies, cutoff);
      Arrays.fill(scores, 0);
      Arrays.fill(iterate, 0);
      denoiser.denoise(bits, 0, scores, iterate, means);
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
    double varianceSum = denoiser.denoise(withoutPrior(bits.cutoff()), 0, scores, iterate, means);
    // An estimate holds no gains, so amplitudes made from it are not fitted to y.
    return denoiser instanceof FadingDenoiser ? 0 : varianceSum;
  }

  Saved save() {
    return new Saved(scores.clone(), iterate.clone(), bits.cutoff());
  }

  /** Goes back to just before {@link #denoise}, with another prior. */
  void resume(Saved saved, Prior prior) {
    System.arraycopy(saved.scores(), 0, scores, 0, scores.length);
    System.arraycopy(saved.iterate(), 0, iterate, 0, iterate.length);
    bits =
        new Denoiser.Bits(
            BroadcastArray.of(scores.length, prior::logOdds), energies, saved.cutoff());
  }

  /** Turns the scores from Aᵀr/τ² into log-odds, and sets the means. Returns Σ e·p·(1 − p). */
  double denoise(double snr) {
    return denoiser.denoise(bits, (float) snr, scores, iterate, means);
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

  /** Tells whether a bit is more likely 1 than 0. */
  boolean isOne(int bit) {
    return denoiser instanceof FadingDenoiser ? scores[bit] > 0 : means[bit] > 0.5f;
  }

  private Denoiser.Bits withoutPrior(float cutoff) {
    return new Denoiser.Bits(BroadcastArray.constant(scores.length, 0), energies, cutoff);
  }
}
