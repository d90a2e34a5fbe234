package org.binsense.api.decoder;

import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;

/** The law of a real channel gain. It is immutable, and several threads use it at once. */
@ConsumerType
public interface Gains {
  /** Returns the probability density at a gain. */
  double density(double gain);

  /** Returns the gain below which a share of the law lies, for a share strictly inside 0 to 1. */
  double quantile(double share);

  /** Draws a gain. */
  double draw(RandomGenerator random);
}
