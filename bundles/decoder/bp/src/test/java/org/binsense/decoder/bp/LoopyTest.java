package org.binsense.decoder.bp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.binsense.api.decoder.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On graphs with cycles the fast decoder follows the literal one, iteration for iteration. */
class LoopyTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "damping=0.4",
        "schedule=flooding",
        "schedule=flooding damping=0.7",
        "algorithm=max-product",
        "algorithm=max-product schedule=flooding damping=0.5",
        "factors=gaussian",
        "factors=gaussian schedule=flooding damping=0.5"
      })
  void followsTheLiteralRecursion(String settings) {
    for (int seed = 0; seed < 3; seed++) {
      var regular = TestProblem.gallager(32, 200, 4, seed);
      assertFollows(TestProblem.draw(regular, 6, 0.6, seed), settings, 1e-3);
      var irregular = TestProblem.irregular(30, 70, 0.15, seed);
      assertFollows(
          TestProblem.draw(irregular, TestProblem.mixedPrior(70, seed), 0.7, seed), settings, 1e-3);
    }
  }

  @Test
  void gaussianFactorsFollowItOnRealEntries() {
    var matrix = TestProblem.revalued(TestProblem.irregular(40, 90, 0.2, 1), 30, 2);
    assertFollows(TestProblem.draw(matrix, 8, 12, 3), "factors=gaussian", 1e-3);
  }

  @Test
  void aLargeMatrixIsExactWhenPoolingIsOff() {
    var matrix = TestProblem.gallager(176, 528, 8, 1);
    assertFollows(TestProblem.draw(matrix, 25, 0.6, 2), "pool-below=0", 1e-3);
  }

  /** The lower bound shows that bits were pooled. */
  @Test
  void poolingKeepsTheFixedPoint() {
    var instance = TestProblem.draw(TestProblem.gallager(136, 544, 8, 1), 12, 0.8, 2);
    String settings = "max-iterations=12 tolerance=0";
    double[] literal = LiteralBp.run(instance, settings);
    Estimate pooled = instance.decode(settings);
    double widest = 0;
    for (int bit = 0; bit < literal.length; bit++) {
      widest = Math.max(widest, Math.abs(pooled.logOdds(bit) - literal[bit]));
    }
    assertThat(widest).isBetween(1e-4, 0.1);
  }

  private static void assertFollows(TestProblem instance, String variant, double tolerance) {
    String settings = variant + " max-iterations=4 tolerance=0";
    double[] literal = LiteralBp.run(instance, settings);
    Estimate estimate = instance.decode(settings);
    for (int bit = 0; bit < literal.length; bit++) {
      assertThat(estimate.logOdds(bit))
          .as("bit %d", bit)
          .isCloseTo(literal[bit], within(tolerance));
    }
  }
}
