package org.binsense.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class AwgnTest {
  @Test
  void theVarianceIsHalfOfN0() {
    assertThat(Awgn.variance(600, 3, 20)).isCloseTo(1, within(1e-12));
    assertThat(Decibels.of(2)).isCloseTo(3.0103, within(1e-4));
  }

  @Test
  void theBoxMullerTransformAddsNormalNoise() {
    double[] samples = fives();
    Awgn.addByBoxMuller(samples, 2, new SplittableRandom(1));
    assertNormalAroundFive(samples);
  }

  @Test
  void thePolarMethodAddsNormalNoise() {
    double[] samples = fives();
    Awgn.addByPolarMethod(samples, 2, new SplittableRandom(1));
    assertNormalAroundFive(samples);
  }

  /** The length is odd, because both methods draw in pairs. */
  private static double[] fives() {
    double[] samples = new double[100_001];
    Arrays.fill(samples, 5);
    return samples;
  }

  /** Compares with the tabulated Φ(−2), Φ(0) and Φ(1), to about five standard errors. */
  private static void assertNormalAroundFive(double[] samples) {
    assertThat(samples).doesNotContain(5);
    assertThat(fractionBelow(1, samples)).isCloseTo(0.02275, within(0.0024));
    assertThat(fractionBelow(5, samples)).isCloseTo(0.5, within(0.008));
    assertThat(fractionBelow(7, samples)).isCloseTo(0.84134, within(0.006));
  }

  private static double fractionBelow(double limit, double[] samples) {
    return (double) Arrays.stream(samples).filter(value -> value < limit).count() / samples.length;
  }
}
