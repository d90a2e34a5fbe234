package org.binsense.decoder.amp;

import org.binsense.numerics.fading.GainPosterior;

/** E h, E h², and {@link GainPosterior#typicalPower}. */
record GainMoments(double mean, double power, double typicalPower) {
  static final GainMoments NO_FADING = new GainMoments(1, 1, 1);

  static GainMoments of(GainPosterior posterior) {
    return new GainMoments(posterior.priorMean(), posterior.priorPower(), posterior.typicalPower());
  }
}
