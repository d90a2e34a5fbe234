package org.binsense.decoder.glauber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.distribution.NakagamiDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Gains;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

/**
 * Compares the sampler with the posterior of all 16 supports. That integrates over the gains with
 * their density, where the decoder reads only their quantiles.
 */
class FadingDistributionTest {
  private static final SparseMatrix MATRIX =
      SparseMatrix.ofValues(
          3,
          new int[][] {{0, 1}, {1, 2}, {0, 2}, {0, 1, 2}},
          new double[][] {{1, 1}, {1, -0.7}, {1.2, 0.5}, {0.6, 0.8, 0.4}});
  private static final Problem PROBLEM =
      Problem.of(
          new double[] {1.1, 1.2, 0.1},
          new Channel.Fading(0.4, new Gain(new NakagamiDistribution(1, 1))),
          Prior.ofProbabilities(new double[] {0.2, 0.4, 0.3, 0.5}));
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(24, 0, 3.5);
  private static final double[] EXACT = posterior();

  private record Gain(RealDistribution distribution) implements Gains {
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
      return quantile(random.nextDouble());
    }
  }

  private static double[] posterior() {
    double[] weights =
        IntStream.range(0, 16).mapToDouble(ones -> weight(ones, 0, new double[4])).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** Integrates the joint density over the gains of the support's bits from this one on. */
  private static double weight(int ones, int bit, double[] amplitudes) {
    if (bit == amplitudes.length) {
      double[] fit = MATRIX.multiply(amplitudes);
      double squares = 0;
      for (int row = 0; row < fit.length; row++) {
        squares += Math.pow((PROBLEM.measurements()[row] - fit[row]) / PROBLEM.sigma(), 2);
      }
      return Math.exp(-squares / 2);
    }
    double prior = PROBLEM.prior().probability(bit);
    if ((ones >> bit & 1) == 0) {
      amplitudes[bit] = 0;
      return (1 - prior) * weight(ones, bit + 1, amplitudes);
    }
    return RULE.integrate(
        gain -> {
          amplitudes[bit] = gain;
          return prior * 2 * gain * Math.exp(-gain * gain) * weight(ones, bit + 1, amplitudes);
        });
  }

  private static double marginal(int bit) {
    return IntStream.range(0, 16).filter(x -> (x >> bit & 1) == 1).mapToDouble(x -> EXACT[x]).sum();
  }

  private static Decoder decoder(String decision, double length) {
    return new Glauber()
        .prepare(MATRIX, Parameters.defaults().with("decision", decision).with("length", length));
  }

  /** The χ² test fails by chance once in 100,000 seeds, and the means are within 4.5 errors. */
  @Test
  void theLastStateAndItsConditionalsFollowThePosterior() {
    Decoder decoder = decoder("sample", 15);
    Problem problem = PROBLEM.withRandom(new SplittableRandom(1));
    int runs = 12_000;
    long[] counts = new long[16];
    double[] means = new double[4];
    for (int run = 0; run < runs; run++) {
      Estimate estimate = decoder.decode(problem);
      counts[estimate.ones().stream().map(bit -> 1 << bit).sum()]++;
      Arrays.setAll(means, bit -> means[bit] + estimate.probability(bit) / runs);
    }
    assertThat(new ChiSquareTest().chiSquareTest(EXACT, counts)).isGreaterThan(1e-5);
    for (int bit = 0; bit < 4; bit++) {
      assertThat(means[bit]).isCloseTo(marginal(bit), within(0.02));
    }
  }

  /** The standard error is under 0.002, so under one seed in 10,000 fails. */
  @Test
  void aLongAverageGivesTheMarginalsAfterAnnealingToo() {
    Parameters parameters =
        Parameters.defaults()
            .with("decision", "average")
            .with("length", 150_000)
            .with("anneal-from", 30)
            .with("anneal-share", 0.1)
            .with("burn-in", 0);
    Estimate estimate = new Glauber().prepare(MATRIX, parameters).decode(PROBLEM);
    for (int bit = 0; bit < 4; bit++) {
      assertThat(estimate.probability(bit)).isCloseTo(marginal(bit), within(0.009));
    }
  }

  @Test
  void reportsEachStrideAndTheEnd() {
    List<Long> steps = new ArrayList<>();
    var observer =
        new StepObserver() {
          @Override
          public long stride() {
            return 12;
          }

          @Override
          public void observe(long step, BitSet ones) {
            steps.add(step);
          }
        };
    decoder("average", 5).decode(PROBLEM.withObserver(observer));
    assertThat(steps).containsExactly(0L, 12L, 24L, 36L, 40L);
  }
}
