package org.binsense.decoder.amp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.numerics.Kernels;

class KernelsTest {
  @Property(seed = "1", tries = 40)
  void bothDenoisersGiveThePosteriorMeanToTheSameBit(
      @ForAll @IntRange(min = 1, max = 2200) int length, @ForAll boolean shared) {
    var random = new SplittableRandom(length);
    double[] priors = {Double.NEGATIVE_INFINITY, -40, -5, 0, 3, 200, Double.POSITIVE_INFINITY};
    var bits =
        new Denoiser.Bits(
            BroadcastArray.of(length, j -> shared ? -2 : priors[random.nextInt(priors.length)]),
            BroadcastArray.of(length, j -> shared ? 1 : random.nextDouble(2)),
            -30);
    float[] scores = new float[length];
    float[] iterate = new float[length];
    for (int j = 0; j < length; j++) {
      scores[j] = (float) random.nextGaussian(0, 10);
      iterate[j] = random.nextFloat();
    }
    float[][] logOdds = {scores.clone(), scores.clone()};
    float[][] means = new float[2][length];
    double sum = new ScalarDenoiser().denoise(bits, 7, logOdds[0], iterate, means[0]);
    assertThat(Kernels.vectorForm(Denoiser.class).denoise(bits, 7, logOdds[1], iterate, means[1]))
        .isEqualTo(sum);
    assertThat(logOdds[1]).isEqualTo(logOdds[0]);
    assertThat(means[1]).isEqualTo(means[0]);

    double expectedSum = 0;
    for (int j = 0; j < length; j++) {
      double energy = bits.energies().get(j);
      double odds =
          Math.exp(bits.priorLogOdds().get(j) + scores[j] + 7 * energy * (iterate[j] - 0.5));
      double mean = 1 / (1 + 1 / odds);
      assertThat((double) means[0][j]).isCloseTo(mean, within(2e-5 * mean + 1e-13));
      expectedSum += energy * mean * (1 - mean);
    }
    assertThat(sum).isCloseTo(expectedSum, within(1e-6 * length));
  }

  @Property(seed = "1", tries = 200)
  void theMedianIsThatOfSorting(
      @ForAll @IntRange(min = 1, max = 700) int length, @ForAll boolean ties) {
    var random = new SplittableRandom(length);
    double[] values =
        random.doubles(length, -3, 3).map(v -> ties ? Math.rint(v) : (float) v).toArray();
    double median = Arrays.stream(values).map(Math::abs).sorted().toArray()[length / 2];
    assertThat(new MedianDeviation(length).of(values))
        .isCloseTo(median / 0.674489750196, within(1e-10));
  }
}
