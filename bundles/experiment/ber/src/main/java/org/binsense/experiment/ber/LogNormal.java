package org.binsense.experiment.ber;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Erf;
import org.binsense.api.decoder.Gains;

/**
 * The error of power control: the received power in dB is normal, with E h² = 1.
 *
 * @param spread the standard deviation of 10·log₁₀ h², above 0
 */
record LogNormal(double spread) implements Gains {
  @Override
  public double density(double gain) {
    if (!(gain > 0)) {
      return 0;
    }
    double z = StrictMath.log(gain) / deviation() + deviation();
    return StrictMath.exp(-z * z / 2) / (gain * deviation() * Math.sqrt(2 * Math.PI));
  }

  @Override
  public double quantile(double probability) {
    double z = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    return StrictMath.exp(deviation() * (z - deviation()));
  }

  @Override
  public double draw(RandomGenerator random) {
    return quantile(Rayleigh.openUniform(random));
  }

  /** Returns the standard deviation of log h. */
  private double deviation() {
    return spread * StrictMath.log(10) / 20;
  }
}
