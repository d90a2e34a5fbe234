package org.binsense.decoder.amp;

import org.binsense.numerics.fading.AmplitudePosterior;

/**
 * The denoiser for bits with unknown gains. The iterate and the means are then amplitudes x·h, the
 * scores are still the bits' log-odds, and the sum is of e times an amplitude's posterior variance.
 */
record FadingDenoiser(AmplitudePosterior posterior) implements Denoiser {
  @Override
  public double denoise(Bits bits, float snr, float[] scores, float[] iterate, float[] means) {
    double sum = 0;
    for (int j = 0; j < scores.length; j++) {
      double energy = bits.energies().get(j);
      double precision = snr * energy;
      // At an SNR of 0 the scores are log-odds from elsewhere, and there is no observation.
      double known = bits.priorLogOdds().get(j) + (snr == 0 ? scores[j] : 0);
      double weightedMean = snr == 0 ? 0 : scores[j] + precision * iterate[j];
      scores[j] = (float) posterior.observe(known, weightedMean, precision);
      if (scores[j] < bits.cutoff()) {
        means[j] = 0;
      } else {
        means[j] = (float) posterior.mean();
        sum += energy * posterior.variance();
      }
    }
    return sum;
  }
}
