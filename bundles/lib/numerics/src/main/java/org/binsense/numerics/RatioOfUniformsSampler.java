package org.binsense.numerics;

import java.util.random.RandomGenerator;

/**
 * Draws standard normal numbers by the ratio of uniforms (Kinderman and Monahan, 1977,
 * doi:10.1145/355744.355750), from a generator's {@code nextDouble} alone. Its draws differ from
 * those of {@code nextGaussian}, so replacing one with the other changes an experiment's counts.
 */
public final class RatioOfUniformsSampler {
  private RatioOfUniformsSampler() {}

  public static double nextNormal(RandomGenerator random) {
    while (true) {
      double u = 1 - random.nextDouble();
      double ratio = Math.sqrt(2 / Math.E) * (2 * random.nextDouble() - 1) / u;
      if (ratio * ratio <= -4 * StrictMath.log(u)) {
        return ratio;
      }
    }
  }
}
