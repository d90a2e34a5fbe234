package org.binsense.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.binsense.theory.BerBound.GENIE_BOUND;
import static org.binsense.theory.BerBound.STATE_EVOLUTION;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected figures come from a separate implementation in NumPy. */
class BerBoundTest {
  private static ProblemSize paper(double k) {
    return new ProblemSize(2048, 16384, k);
  }

  @ParameterizedTest
  @CsvSource({
    "50, 0.5, 0.0689, 0.0589",
    "50, 2.0, 0.0119, 0.0113",
    "100, 1.0, 0.0342, 0.0280",
    "100, 1.5, 0.0184, 0.0160",
    "200, 0.5, 0.0585, 0.0353",
    "200, 2.0, 0.0074, 0.0064",
    "300, 0.5, 0.0675, 0.0301",
    "300, 1.0, 0.0298, 0.0181"
  })
  void givesTheKnownBer(double k, double ebn0, double evolution, double genie) {
    assertThat(STATE_EVOLUTION.ber(paper(k), ebn0)).isCloseTo(evolution, within(0.00006));
    assertThat(GENIE_BOUND.ber(paper(k), ebn0)).isCloseTo(genie, within(0.00006));
  }

  @ParameterizedTest
  @CsvSource({
    "50, 0.67, 0.81",
    "100, 0.41, 0.67",
    "200, 0.12, 0.62",
    "300, -0.06, 0.67",
    "400, -0.20, 0.85"
  })
  void givesTheKnownThresholds(double k, double genie, double evolution) {
    assertThat(GENIE_BOUND.ebn0For(paper(k), 0.05).orElseThrow()).isCloseTo(genie, within(0.006));
    assertThat(STATE_EVOLUTION.ebn0For(paper(k), 0.05).orElseThrow())
        .isCloseTo(evolution, within(0.006));
  }

  @Test
  void hasNoThresholdWhereTheCurveNeverCrosses() {
    assertThat(STATE_EVOLUTION.ebn0For(paper(4000), 0.05)).isEmpty();
    assertThat(GENIE_BOUND.ebn0For(paper(100), 1.5)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.12, 0.2, 0.5, 1, 6})
  void squaredErrorMatchesItsDefinition(double tau) {
    double rho = 300.0 / 16384;
    double step = tau / 500;
    double sum = 0;
    for (double r = -10 * tau; r < 1 + 10 * tau; r += step) {
      double zero = (1 - rho) * Math.exp(-r * r / (2 * tau * tau));
      double one = rho * Math.exp(-(r - 1) * (r - 1) / (2 * tau * tau));
      double mean = one / (zero + one);
      sum += zero * mean * mean + one * (1 - mean) * (1 - mean);
    }
    assertThat(new ScalarChannel(paper(300)).squaredError(tau * tau))
        .isCloseTo(16384 * sum * step / (tau * Math.sqrt(2 * Math.PI)), withinPercentage(0.1));
  }

  @Property(seed = "1", tries = 300)
  void genieLiesBelowStateEvolutionAndBothBelowGuessing(
      @ForAll @IntRange(min = 1, max = 1 << 16) int rows,
      @ForAll @IntRange(min = 2, max = 1 << 24) int columns,
      @ForAll @DoubleRange(min = 1e-9, max = 0.999999999) @Scale(9) double density,
      @ForAll @DoubleRange(min = -30, max = 60) double ebn0) {
    var size = new ProblemSize(rows, columns, density * columns);
    double evolution = STATE_EVOLUTION.ber(size, ebn0);
    assertThat(evolution).isBetween(0.0, Math.min(1, 1 / density - 1) * (1 + 1e-6));
    assertThat(GENIE_BOUND.ber(size, ebn0)).isBetween(0.0, evolution * (1 + 1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.MIN_VALUE, 16383.999999999998})
  void isFiniteAtTheEndsOfK(double k) {
    for (BerBound bound : BerBound.values()) {
      assertThat(bound.ber(paper(k), -30)).isBetween(0.0, 1.0);
      assertThat(bound.ber(paper(k), 60)).isBetween(0.0, 1.0);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -1, 16384, Double.NaN})
  void refusesAnImpossibleK(double k) {
    assertThatIllegalArgumentException().isThrownBy(() -> paper(k)).withMessageContaining("k must");
  }
}
