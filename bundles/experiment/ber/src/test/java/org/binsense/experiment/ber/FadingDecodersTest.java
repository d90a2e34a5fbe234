package org.binsense.experiment.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.CauchyDistribution;
import org.apache.commons.math3.distribution.ConstantRealDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Gains;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.decoder.amp.Amp;
import org.binsense.decoder.bp.Bp;
import org.binsense.decoder.glauber.Glauber;
import org.binsense.experiment.ber.SingleDecoderPipeline.SeededTrial;
import org.binsense.matrix.gallager.Gallager;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What all the decoders that handle fading must do. */
class FadingDecodersTest {
  private static final Parameters DEFAULTS = Parameters.defaults();
  private static final SensingMatrix SMALL = gallager(256, 512);

  static List<DecoderFactory> decoders() {
    return List.of(new Glauber(), new Bp(), new Amp());
  }

  private record GainsAdapter(RealDistribution distribution) implements Gains {
    @Override
    public double density(double gain) {
      return distribution.density(gain);
    }

    @Override
    public double quantile(double probability) {
      return distribution.inverseCumulativeProbability(probability);
    }

    @Override
    public double draw(RandomGenerator random) {
      return quantile(Rayleigh.openUniform(random));
    }
  }

  private static SensingMatrix gallager(int rows, int columns) {
    return new Gallager().draw(rows, columns, DEFAULTS, new SplittableRandom(1));
  }

  /** Sends the bits 0 to 5, with gains from the distribution's first to its last decile. */
  private static Problem sixOnes(Gains gains, double sigma) {
    double[] amplitudes = new double[SMALL.columns()];
    for (int bit = 0; bit < 6; bit++) {
      amplitudes[bit] = gains.quantile(0.1 + 0.16 * bit);
    }
    var random = new SplittableRandom(2);
    double[] y = SMALL.multiply(amplitudes);
    Arrays.setAll(y, row -> y[row] + sigma * random.nextGaussian());
    return Problem.of(y, new Channel.Fading(sigma, gains), Prior.uniform(512, 6.0 / 512));
  }

  /**
   * State evolution gives 0.045, and 30 trials have a standard error of 0.004. So a decoder at
   * 0.047 fails for one seed in 2000.
   */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("decoders")
  void comesCloseToStateEvolutionAtThePapersSize(DecoderFactory factory) {
    SensingMatrix matrix = gallager(2048, 16384);
    List<Trial> trials = LongStream.range(0, 30).<Trial>mapToObj(SeededTrial::new).toList();
    List<Measures> measures =
        new FadingBerExperiment()
            .at(DEFAULTS.with("k", 100).with("ebn0", 12))
            .runAll(trials, new SingleDecoderPipeline(matrix, factory.prepare(matrix, DEFAULTS)));
    assertThat(measures.stream().mapToLong(Measures::errors).sum() / 3000.0).isBetween(0.025, 0.06);
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void findsTheSupportUnderAnyDistribution(DecoderFactory factory) {
    // With gains of both signs and little noise, a chain from zero sticks unless it is annealed.
    Decoder decoder =
        factory.prepare(
            SMALL, factory instanceof Glauber ? DEFAULTS.with("anneal-from", 1e5) : DEFAULTS);
    for (RealDistribution distribution :
        List.of(
            new NormalDistribution(0, 1),
            new CauchyDistribution(0, 1),
            new UniformRealDistribution(-3e-6, -1e-6),
            new UniformRealDistribution(1e6, 2e6),
            new ConstantRealDistribution(0.3))) {
      double sigma = 0.02 * Math.abs(distribution.inverseCumulativeProbability(0.6));
      assertThat(decoder.decode(sixOnes(new GainsAdapter(distribution), sigma)).ones().stream())
          .as(distribution.getClass().getSimpleName())
          .containsExactly(0, 1, 2, 3, 4, 5);
    }
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void keepsKnownBitsAtAnyNoiseAndWithEmptyLines(DecoderFactory factory) {
    SparseMatrix matrix = SparseMatrix.ofOnes(5, new int[][] {{}, {0, 1}, {1, 2}, {2, 3}, {0, 3}});
    Decoder decoder = factory.prepare(matrix, DEFAULTS);
    Prior prior = Prior.ofProbabilities(new double[] {0.2, 1, 0, 0.3, 0.3});
    for (Gains gains : FadingBerExperimentTest.distributions()) {
      for (double sigma : new double[] {0, 1e-3, 1e3}) {
        double[] y = {0.9, 0.9, 0, 0, 0};
        Estimate estimate = decoder.decode(Problem.of(y, new Channel.Fading(sigma, gains), prior));
        assertThat(estimate.probability(0)).isCloseTo(0.2, within(1e-4));
        assertThat(estimate.probability(1)).isEqualTo(1);
        assertThat(estimate.probability(2)).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("decoders")
  void recoversFromAWrongStartAndForgetsTheChannel(DecoderFactory factory) {
    Decoder decoder = factory.prepare(SMALL, DEFAULTS);
    Problem problem = sixOnes(new Rayleigh(), 0.05);
    Estimate start =
        Estimate.topScores(new double[512], 0).withOnes(BitSet.valueOf(new long[] {0xf0}));
    assertThat(decoder.decode(problem.withStart(start)).ones().stream())
        .containsExactly(0, 1, 2, 3, 4, 5);

    Problem plain = Problem.of(problem.measurements(), new Channel.Gaussian(1), problem.prior());
    assertThat(decoder.decode(plain.withRandom(new SplittableRandom(3))))
        .isEqualTo(
            factory.prepare(SMALL, DEFAULTS).decode(plain.withRandom(new SplittableRandom(3))));
  }

  /** With normal gains and the other bits known to be 1, Gaussian messages are exact on a tree. */
  @ParameterizedTest
  @CsvSource({"layered, 0", "flooding, 0", "layered, 0.5"})
  void bpIsExactWhereItsMessagesAreGaussian(String schedule, double damping) {
    SparseMatrix tree =
        SparseMatrix.ofValues(
            2, new int[][] {{0, 1}, {0}, {1}}, new double[][] {{1, -1.5}, {2}, {0.5}});
    double[] y = {2.9, -0.4};
    var channel = new Channel.Fading(0.5, new GainsAdapter(new NormalDistribution(1, 0.5)));
    double one =
        new MultivariateNormalDistribution(
                new double[] {3, -1}, new double[][] {{1.5, -0.375}, {-0.375, 0.875}})
            .density(y);
    double zero =
        new MultivariateNormalDistribution(
                new double[] {2, 0.5}, new double[][] {{1.25, 0}, {0, 0.3125}})
            .density(y);
    Parameters parameters =
        DEFAULTS.with("schedule", schedule).with("damping", damping).with("tolerance", 0);
    Estimate estimate =
        new Bp()
            .prepare(tree, parameters)
            .decode(Problem.of(y, channel, Prior.ofProbabilities(new double[] {0.5, 1, 1})));
    assertThat(estimate.logOdds(0)).isCloseTo(Math.log(one / zero), within(0.01));
  }

  @Test
  void bpRefusesToCountUnknownGains() {
    var channel = new Channel.Fading(1, new Rayleigh());
    for (Parameters counting :
        List.of(DEFAULTS.with("factors", "count"), DEFAULTS.with("algorithm", "max-product"))) {
      assertThat(new Bp().prepare(SMALL, counting).handles(channel)).isFalse();
    }
  }
}
