package org.binsense.numerics;

import java.util.random.RandomGenerator;

/**
 * Additive white Gaussian noise, made from uniform draws because the JDK's normal ones may change
 * between releases. The methods draw different numbers, so an experiment must keep the one it has.
 */
public final class Awgn {
  private Awgn() {}

  /** Returns the σ² at which this energy for so many bits is Eb/N0 = energy / (2σ²·bits), in dB. */
  public static double variance(double energy, double bits, double ebn0) {
    return energy / (2 * bits * Decibels.toRatio(ebn0));
  }

  /** Adds noise of standard deviation σ to each sample, by the Box–Muller transform. */
  public static void addByBoxMuller(double[] samples, double sigma, RandomGenerator random) {
    for (int i = 0; i < samples.length; i += 2) {
      double radius = sigma * Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
      double angle = 2 * Math.PI * random.nextDouble();
      samples[i] += radius * StrictMath.cos(angle);
      if (i + 1 < samples.length) {
        samples[i + 1] += radius * StrictMath.sin(angle);
      }
    }
  }

  /** Adds noise of standard deviation σ to each sample, by Marsaglia's polar method. */
  public static void addByPolarMethod(double[] samples, double sigma, RandomGenerator random) {
    for (int i = 0; i < samples.length; ) {
      double u = 2 * random.nextDouble() - 1;
      double v = 2 * random.nextDouble() - 1;
      double radius = u * u + v * v;
      if (radius > 0 && radius < 1) {
        double factor = sigma * Math.sqrt(-2 * StrictMath.log(radius) / radius);
        samples[i++] += factor * u;
        if (i < samples.length) {
          samples[i++] += factor * v;
        }
      }
    }
  }

  /**
   * Draws one standard normal number by the ratio of uniforms (Kinderman and Monahan, 1977,
   * doi:10.1145/355744.355750).
   */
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
