package org.binsense.numerics;

import java.util.random.RandomGenerator;

/** Standard normal draws that rest on a generator's uniform ones alone. */
public final class RatioOfUniformsSampler {
  private RatioOfUniformsSampler() {}

  /** Draws one by the ratio of uniforms (Kinderman and Monahan, 1977). */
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
