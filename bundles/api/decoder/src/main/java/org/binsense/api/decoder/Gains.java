package org.binsense.api.decoder;

import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * The fading distribution: that of a real channel gain. It is immutable, and several threads use it
 * at once.
 *
 * @since 1.0
 */
@ConsumerType
public interface Gains {
  /** Returns the probability density at a gain. */
  double density(double gain);

  /** Returns the inverse of the cumulative distribution function, strictly inside 0 to 1. */
  double quantile(double probability);

  /** Draws a gain. */
  double draw(RandomGenerator random);
}
