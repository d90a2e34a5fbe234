package org.binsense.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CostMinimizerTest {
  private static final boolean TABLE = Boolean.getBoolean("coverage.table");
  private static final int RUNS = TABLE ? 1000 : 200;
  private static final Valley FINE = new Valley("Step 0.125", x -> fall(0.6, x), 0.125, 25, 0);

  /** On a floor, so its logarithm is no parabola. */
  private static Counts fall(double floor, double x) {
    return Counts.poisson(floor + 5 * Math.exp(-0.8 * x - 0.1 * x * x));
  }

  static List<Valley> valleys() {
    return List.of(
        new Valley("No search", x -> fall(0.6, x), 0.5, 25, 0),
        new Valley("3 rounds", x -> fall(0.6, x), 0.5, 25, 3),
        new Valley("Floor at 0.018, 4 rounds", x -> fall(1.8, x), 0.5, 25, 4),
        new Valley("No floor", x -> fall(0, x), 0.5, 25, 0),
        FINE,
        new Valley("Step 2, n = 400", x -> fall(0.6, x), 2, 400, 0),
        new Valley("Matrices ±10%, n = 100", x -> fall(0.6, x).byMatrix(0.1), 0.5, 100, 0),
        new Valley(
            "Waterfall of stuck trials, n = 50, 3 rounds",
            x -> fall(1.8, x).stuck(Math.min(1, Math.exp(5 - 5 * x)), 80),
            0.5,
            50,
            3),
        new Valley(
            "Cliff, 4 rounds", x -> x < 3.2 ? Counts.poisson(60) : fall(0.6, x), 0.5, 25, 4));
  }

  private static List<Valley.Found> runs(Valley valley) {
    var random = new SplittableRandom(1);
    return Stream.generate(() -> valley.run(random)).limit(RUNS).toList();
  }

  private static double mean(List<Valley.Found> runs, ToDoubleFunction<Valley.Found> value) {
    return runs.stream().mapToDouble(value).average().orElseThrow();
  }

  /** With a true coverage of 95%, 200 runs fall below 90% for one seed in 850. */
  @ParameterizedTest
  @MethodSource("valleys")
  void theIntervalCoversTheLeastCostAndTheEstimateIsCentred(Valley valley) {
    List<Valley.Found> runs = runs(valley);
    double truth = valley.truth();
    double coverage = mean(runs, run -> run.optimum().cost().contains(truth) ? 1 : 0);
    double bias = mean(runs, run -> run.optimum().cost().estimate()) - truth;
    double width =
        runs.stream().mapToDouble(run -> run.optimum().cost().width()).sorted().toArray()[RUNS / 2];
    if (TABLE) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3f | %.1f%% | %.3f | %+.3f | %+.3f |%n",
          valley,
          truth,
          100 * coverage,
          width,
          bias,
          mean(runs, Valley.Found::cheapestPoint) - truth);
    }
    assertThat(coverage).isGreaterThanOrEqualTo(0.9);
    // Stuck trials are rare and large, which leaves much more in doubt.
    assertThat(width).isLessThan(valley.law().apply(0).stuckChance() > 0 ? 0.3 : 0.15);
    assertThat(Math.abs(bias)).isLessThan(0.015);
  }

  /** Both margins are five standard errors or more. */
  @Test
  void theCheapestPointIsTooCheapAndTheFitIsNot() {
    List<Valley.Found> runs = runs(FINE);
    assertThat(mean(runs, Valley.Found::cheapestPoint)).isLessThan(FINE.truth() - 0.025);
    assertThat(mean(runs, run -> run.optimum().cost().estimate()))
        .isCloseTo(FINE.truth(), within(0.005));
  }

  /**
   * Returns points a step of 1 apart, with the errors of 100 users spread evenly over the trials.
   */
  private static List<CurvePoint> curve(double from, int trials, double... metrics) {
    List<CurvePoint> points = new ArrayList<>();
    for (double metric : metrics) {
      long[] counts =
          LongStream.range(0, trials)
              .map(i -> Math.round((i + 1) * metric * 100) - Math.round(i * metric * 100))
              .toArray();
      points.add(new CurvePoint(from + points.size(), Counts.statisticsOf(counts), 100));
    }
    return points;
  }

  private static Optimum optimum(List<CurvePoint> points) {
    return CostMinimizer.estimate(points, Valley.COSTS).orElseThrow();
  }

  @Test
  void anOptimumBetweenPointsIsProbedOnBothSides() {
    Optimum found = optimum(curve(0, 1000, 0.06, 0.04, 0.04 / 1.5, 0.04 / 2.25, 0.04 / 3.375));
    double exact =
        IntStream.range(1000, 2000)
            .mapToDouble(i -> Valley.COSTS.at(i / 1e3, 0.06 / Math.pow(1.5, i / 1e3)))
            .min()
            .orElseThrow();
    assertThat(found.cost().estimate()).isCloseTo(exact, within(0.001));
    assertThat(found.probes()).containsExactly(1.0, 2.0);
    assertThat(found.atEdge()).isFalse();
  }

  @Test
  void saysWhenTheSweepEndsTooSoonOrStartsTooLate() {
    assertThat(optimum(curve(-9, 1000, 0.3, 0.1, 0.048))).matches(o -> o.atEdge() && o.x() == -7);
    assertThat(optimum(curve(5, 100, 0, 0, 0, 0))).matches(o -> o.atEdge() && o.x() == 5);
    assertThat(CostMinimizer.estimate(curve(0, 100, 0.3, 0.06), Valley.COSTS)).isEmpty();
    assertThat(CostMinimizer.estimate(List.of(), Valley.COSTS)).isEmpty();
  }

  @Property(seed = "1", tries = 500)
  void anyCurveGetsAnOrderedIntervalAndProbesInsideItsSweep(
      @ForAll @Size(min = 1, max = 9) List<@IntRange(max = 80) Integer> perMille,
      @ForAll @IntRange(min = 1, max = 200) int trials) {
    List<CurvePoint> points =
        curve(0, trials, perMille.stream().mapToDouble(v -> v / 1e3).toArray());
    Optional<Optimum> optimum = CostMinimizer.estimate(points, Valley.COSTS);
    Collections.reverse(points);
    assertThat(CostMinimizer.estimate(points, Valley.COSTS)).isEqualTo(optimum);
    assertThat(optimum.isPresent())
        .isEqualTo(points.stream().anyMatch(p -> p.statistics().interval(100).estimate() < 0.05));
    optimum.ifPresent(
        found -> {
          Interval cost = found.cost();
          assertThat(cost.estimate()).isFinite().isBetween(cost.low(), cost.high());
          assertThat(found.probes()).isNotEmpty().allMatch(x -> x >= 0 && x <= points.size() - 1);
        });
  }
}
