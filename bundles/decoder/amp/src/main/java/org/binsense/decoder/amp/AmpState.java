package org.binsense.decoder.amp;

import org.binsense.api.decoder.DecoderState;

/**
 * AMP between two outer iterations: Aᵀr is known, and the bits wait for their next prior. So the
 * denoiser takes priors made from the same iteration, as in Amalladinne et al. (2022,
 * arXiv:2010.04364).
 *
 * @param baseline see {@link AmpIteration}
 */
record AmpState(Beliefs.Saved beliefs, Residual.Saved residual, double baseline)
    implements DecoderState {}
