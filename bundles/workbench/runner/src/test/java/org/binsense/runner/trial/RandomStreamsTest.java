package org.binsense.runner.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.binsense.store.SweepPoint;
import org.junit.jupiter.api.Test;

class RandomStreamsTest {
  private static RandomStreams streams(long seed, double k, double ebn0) {
    return new RandomStreams(
        seed, new SweepPoint(Map.of("k", k, "ebn0", ebn0)), List.of("k", "ebn0"));
  }

  /** Stored trials can be replayed and extended only while these stay as they are. */
  @Test
  void theRevisionIsPinnedToTheFirstDraws() {
    RandomStreams streams = streams(1, 100, 0.5);
    RandomGenerator noise = streams.ofExperiment(7, "noise");
    assertThat(
            List.of(
                    "revision " + RandomStreams.REVISION,
                    noise.nextLong(),
                    noise.nextInt(1000),
                    Double.toHexString(noise.nextDouble()),
                    Double.toHexString(noise.nextGaussian()),
                    Double.toHexString(noise.nextExponential()),
                    streams.ofMatrix(3, 0).nextLong(),
                    streams.ofDecoder(7, 0, 1).nextLong())
                .toString())
        .as(
            "The draws must be those of the declared revision. If they changed by accident, as after an upgrade of Commons RNG, undo that. If on purpose, raise RandomStreams.REVISION, so that no stored trial is continued with other draws, and pin the new number and draws here")
        .isEqualTo(
            "[revision 1, 7973994010824948656, 146, 0x1.0f48dfb761af4p-1, 0x1.480d241c36bc9p-1,"
                + " 0x1.ab2ab05df7626p-1, -4873594705272502428, 7586315064214611047]");
  }

  /** By chance, 160,000 draws of 64 bits repeat once in a billion times. */
  @Test
  void noTwoStreamsStartAlike() {
    Set<Long> firsts = new HashSet<>();
    for (RandomStreams streams :
        List.of(streams(1, 1, 2), streams(1, 2, 1), streams(2, 1, 2), streams(1, 1, -2))) {
      for (long trial = 0; trial < 8000; trial++) {
        firsts.add(streams.ofExperiment(trial, "signal").nextLong());
        firsts.add(streams.ofExperiment(trial, "matrix/0").nextLong());
        firsts.add(streams.ofMatrix(trial, 0).nextLong());
        firsts.add(streams.ofDecoder(trial, 0, 1).nextLong());
        firsts.add(streams.ofDecoder(trial, 1, 0).nextLong());
      }
    }
    assertThat(firsts).hasSize(160_000);
  }

  /** The false-alarm rate is 0.001. */
  @Test
  void theFirstDrawsOfConsecutiveTrialsAreNormal() {
    RandomStreams streams = streams(1, 100, 1);
    double[] firsts =
        IntStream.range(0, 20_000)
            .mapToDouble(trial -> streams.ofExperiment(trial, "noise").nextGaussian())
            .toArray();
    double distance =
        new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(), firsts);
    assertThat(distance * Math.sqrt(firsts.length)).isLessThan(1.95);
  }
}
