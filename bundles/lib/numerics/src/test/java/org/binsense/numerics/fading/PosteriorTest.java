package org.binsense.numerics.fading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Gains;
import org.junit.jupiter.api.Test;

class PosteriorTest {
  private static final Gains RAYLEIGH = new Quantiles(u -> Math.sqrt(-Math.log1p(-u)));

  private record Quantiles(DoubleUnaryOperator function) implements Gains {
    @Override
    public double density(double gain) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double quantile(double probability) {
      return function.applyAsDouble(probability);
    }

    @Override
    public double draw(RandomGenerator random) {
      throw new UnsupportedOperationException();
    }
  }

  /** Rayleigh's density against the likelihood, by the midpoint rule. */
  private record Quadrature(double evidence, double mean, double variance) {
    static Quadrature of(double observation, double tau) {
      double from = Math.max(0, observation - 12 * tau);
      double step = (Math.min(8, observation + 12 * tau) - from) / 2000;
      double[] sums = new double[3];
      for (int node = 0; node < 2000; node++) {
        double h = from + (node + 0.5) * step;
        double weight = 2 * h * Math.exp(-h * h - Math.pow((h - observation) / tau, 2) / 2) * step;
        for (int power = 0; power < 3; power++) {
          sums[power] += weight * Math.pow(h, power);
        }
      }
      double mean = sums[1] / sums[0];
      double evidence = Math.log(sums[0]) + Math.pow(observation / tau, 2) / 2;
      return new Quadrature(evidence, mean, sums[2] / sums[0] - mean * mean);
    }
  }

  @Property(seed = "1", tries = 150)
  void agreesWithQuadrature(
      @ForAll @DoubleRange(min = -4, max = 1.5) double decades,
      @ForAll @DoubleRange(min = -3, max = 4) double z,
      @ForAll @DoubleRange(max = 2.5) double gain,
      @ForAll boolean isOne) {
    double tau = Math.pow(10, decades);
    double observation = (isOne ? gain : 0) + tau * z;
    double precision = 1 / (tau * tau);
    Quadrature exact = Quadrature.of(observation, tau);
    var posterior = AmplitudePosterior.of(RAYLEIGH, null);

    assertThat(posterior.gain().observe(observation * precision, precision))
        .isCloseTo(exact.evidence(), within(0.03))
        .isLessThanOrEqualTo(GainPosterior.maxLlr(observation * precision, precision));
    double logOdds = posterior.observe(-3, observation * precision, precision);
    assertThat(logOdds).isCloseTo(exact.evidence() - 3, within(0.03));
    double p = 1 / (1 + Math.exp(-logOdds));
    assertThat(posterior.mean())
        .isCloseTo(p * exact.mean(), within(0.05 * p * Math.sqrt(exact.variance())));
    assertThat(posterior.variance())
        .isCloseTo(
            p * (exact.variance() + (1 - p) * exact.mean() * exact.mean()), withinPercentage(5));
  }

  /** Each bound is over four standard errors, so one seed in 10,000 fails. */
  @Test
  void drawsFromThePosterior() {
    var posterior = new GainPosterior(RAYLEIGH);
    posterior.observe(0.3 / 0.04, 1 / 0.04);
    Quadrature exact = Quadrature.of(0.3, 0.2);
    var random = new SplittableRandom(1);
    double sum = 0;
    double squares = 0;
    for (int draw = 0; draw < 100_000; draw++) {
      double offset = posterior.draw(random.nextDouble(), random.nextGaussian()) - exact.mean();
      sum += offset;
      squares += offset * offset;
    }
    assertThat(sum / 100_000).isCloseTo(0, within(0.0025));
    assertThat(squares / 100_000).isCloseTo(exact.variance(), withinPercentage(2));
  }

  @Test
  void aFixedGainGivesTheGaussianChannel() {
    var posterior = new GainPosterior(new Quantiles(u -> -2));
    assertThat(posterior.observe(-7, 3)).isCloseTo(14 - 6, within(1e-12));
    assertThat(posterior.mean()).isEqualTo(-2);
    assertThat(posterior.variance()).isZero();
  }

  @Test
  void noObservationLeavesThePrior() {
    var posterior = AmplitudePosterior.of(RAYLEIGH, null);
    assertThat(posterior.observe(0, 0, 0)).isCloseTo(0, within(1e-12));
    assertThat(posterior.mean()).isCloseTo(Math.sqrt(Math.PI) / 4, within(1e-4));
    assertThat(posterior.gain().priorPower()).isCloseTo(1, within(1e-4));
  }

  @Test
  void keepsItsTablesOnlyForTheSameDistribution() {
    var first = AmplitudePosterior.of(RAYLEIGH, null);
    assertThat(AmplitudePosterior.of(RAYLEIGH, first)).isSameAs(first);
    assertThat(AmplitudePosterior.of(new Quantiles(u -> u), first).gain().priorMean())
        .isCloseTo(0.5, within(1e-4));
  }

  @Test
  void refusesGainsThatAreNoNumberOrAlwaysZero() {
    for (double gain : new double[] {Double.NaN, Double.POSITIVE_INFINITY, 0}) {
      assertThatThrownBy(() -> new GainPosterior(new Quantiles(u -> gain)))
          .isInstanceOf(UnsuitableException.class);
    }
  }
}
