package org.binsense.runner.trial;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Blackman and Vigna's xoshiro256++, with normal and exponential draws by the ziggurat method. The
 * common draws come from Commons RNG, because the JDK is free to change how it derives them, and a
 * stream must be the same on every Java.
 */
final class XoshiroZigguratRandom implements RandomGenerator {
  private final UniformRandomProvider source;
  private final ZigguratSampler normal;
  private final ZigguratSampler exponential;

  XoshiroZigguratRandom(long[] state) {
    source = new XoShiRo256PlusPlus(state);
    normal = ZigguratSampler.NormalizedGaussian.of(source);
    exponential = ZigguratSampler.Exponential.of(source);
  }

  @Override
  public long nextLong() {
    return source.nextLong();
  }

  @Override
  public long nextLong(long bound) {
    return source.nextLong(bound);
  }

  @Override
  public long nextLong(long origin, long bound) {
    return source.nextLong(origin, bound);
  }

  @Override
  public int nextInt() {
    return source.nextInt();
  }

  @Override
  public int nextInt(int bound) {
    return source.nextInt(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return source.nextInt(origin, bound);
  }

  @Override
  public boolean nextBoolean() {
    return source.nextBoolean();
  }

  @Override
  public float nextFloat() {
    return source.nextFloat();
  }

  @Override
  public double nextDouble() {
    return source.nextDouble();
  }

  @Override
  public double nextDouble(double bound) {
    return source.nextDouble(bound);
  }

  @Override
  public double nextDouble(double origin, double bound) {
    return source.nextDouble(origin, bound);
  }

  @Override
  public double nextGaussian() {
    return normal.sample();
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * normal.sample();
  }

  @Override
  public double nextExponential() {
    return exponential.sample();
  }
}
