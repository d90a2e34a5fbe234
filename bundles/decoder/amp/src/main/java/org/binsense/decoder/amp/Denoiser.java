package org.binsense.decoder.amp;

/** The posterior mean of each bit, observed in Gaussian noise. All forms round alike. */
interface Denoiser {
  /** Below these log-odds the exponential would near the end of the floats. */
  float MIN_CUTOFF = -60;

  /**
   * What is known of the bits besides the residual.
   *
   * @param priorLogOdds λ, which may be infinite
   * @param energies e, each column's squared length over the mean
   * @param cutoff the log-odds, at least {@link #MIN_CUTOFF}, below which a mean is taken as 0
   */
  record Bits(BroadcastArray priorLogOdds, BroadcastArray energies, float cutoff) {}

  /**
   * Updates every bit, and returns Σ e·p·(1 − p).
   *
   * @param snr the mean column energy over the noise's variance τ²
   * @param scores holds Aᵀr/τ², and receives the log-odds L = λ + Aᵀr/τ² + gain·e·(x − ½)
   * @param iterate x
   * @param means receives p = 1/(1 + exp(−L))
   */
  double denoise(Bits bits, float snr, float[] scores, float[] iterate, float[] means);
}
