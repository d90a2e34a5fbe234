package org.binsense.experiment.ber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Gains;
import org.binsense.api.experiment.Bound;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FadingBerExperimentTest {
  static List<Gains> distributions() {
    return List.of(
        new Rayleigh(),
        new Rician(1e-9),
        new Rician(4),
        new Rician(100),
        new LogNormal(0.5),
        new LogNormal(6));
  }

  private static Parameters point(String distribution, double riceFactor, double spread) {
    return Parameters.defaults()
        .with("k", 100)
        .with("ebn0", 12)
        .with("gains", distribution)
        .with("rice-factor", riceFactor)
        .with("spread-db", spread);
  }

  /** Integrates along log h, from far down the lower tail to a quantile. */
  private static double integral(
      Gains distribution, double probability, UnivariateFunction function) {
    return new GaussIntegratorFactory()
        .legendre(
            100,
            Math.log(distribution.quantile(1e-12)),
            Math.log(distribution.quantile(probability)))
        .integrate(
            t -> Math.exp(t) * distribution.density(Math.exp(t)) * function.value(Math.exp(t)));
  }

  /** Each count is within 4.5 standard errors, so one seed in 10,000 fails. */
  @ParameterizedTest
  @MethodSource("distributions")
  void densityQuantilesAndDrawsAgreeOnADistributionOfUnitPower(Gains distribution) {
    assertThat(integral(distribution, 1 - 1e-11, h -> h * h)).isCloseTo(1, within(1e-5));
    var random = new SplittableRandom(1);
    double[] draws = DoubleStream.generate(() -> distribution.draw(random)).limit(20_000).toArray();
    for (double probability : new double[] {0.01, 0.5, 0.9}) {
      assertThat(integral(distribution, probability, h -> 1)).isCloseTo(probability, within(1e-7));
      double quantile = distribution.quantile(probability);
      assertThat(DoubleStream.of(draws).filter(h -> h < quantile).count() / 20_000.0)
          .isCloseTo(
              probability, within(4.5 * Math.sqrt(probability * (1 - probability) / 20_000)));
    }
  }

  /** The expected figures come from a separate implementation in NumPy and SciPy. */
  @ParameterizedTest
  @CsvSource({
    "rayleigh, 0, 0, 4, 0.2011, 0.2223",
    "rayleigh, 0, 0, 8, 0.0944, 0.102",
    "rayleigh, 0, 0, 12, 0.04246, 0.04517",
    "rayleigh, 0, 0, 16, 0.01867, 0.0197",
    "rician, 4, 0, 8, 0.02142, 0.02322",
    "log-normal, 0, 3, 4, 0.06172, 0.07454"
  })
  void drawsTheKnownBounds(
      String distribution,
      double riceFactor,
      double spread,
      double ebn0,
      double genie,
      double evolution) {
    List<Bound> bounds =
        new FadingBerExperiment()
            .at(point(distribution, riceFactor, spread).with("ebn0", ebn0))
            .bounds();
    assertThat(bounds).extracting(Bound::name).containsExactly("genie bound", "state evolution");
    assertThat(bounds.get(0).value()).isCloseTo(genie, withinPercentage(0.3));
    assertThat(bounds.get(1).value()).isCloseTo(evolution, withinPercentage(0.3));
  }

  @ParameterizedTest
  @CsvSource({
    "rayleigh, 3, 0, rice-factor",
    "rayleigh, 0, 3, spread-db",
    "rician, 0, 0, rice-factor",
    "rician, 101, 0, rice-factor",
    "rician, 3, 3, spread-db",
    "log-normal, 0, 0, spread-db",
    "log-normal, 3, 3, rice-factor"
  })
  void refusesAParameterThatIsMissingOrOfAnotherDistribution(
      String distribution, double riceFactor, double spread, String key) {
    assertThatThrownBy(() -> new FadingBerExperiment().at(point(distribution, riceFactor, spread)))
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains(key));
  }
}
