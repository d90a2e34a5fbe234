package org.binsense.experiment.ber;

import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Gains;

/** The magnitude of a complex normal gain, with E h² = 1: h² is exponential. */
record Rayleigh() implements Gains {
  @Override
  public double density(double gain) {
    return gain > 0 ? 2 * gain * StrictMath.exp(-gain * gain) : 0;
  }

  @Override
  public double quantile(double probability) {
    return Math.sqrt(-StrictMath.log1p(-probability));
  }

  @Override
  public double draw(RandomGenerator random) {
    return quantile(openUniform(random));
  }

  /** Draws a uniform number strictly inside 0 to 1. */
  static double openUniform(RandomGenerator random) {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }
}
