package org.binsense.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.stats.Counts.poisson;
import static org.binsense.stats.Scenario.K;
import static org.binsense.stats.Scenario.fixed;
import static org.binsense.stats.Scenario.paired;
import static org.binsense.stats.Scenario.stopped;
import static org.binsense.stats.Scenario.threshold;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Measures how often the intervals hold the truth. With {@code -Dcoverage.table} it prints the rows
 * of the table in docs/methods/statistics.md. A scenario whose coverage is exactly 95% would fail
 * for one seed in 1000.
 */
class CoverageTest {
  private static final double FALSE_ALARM = 0.001;

  static List<Scenario> covered() {
    return List.of(
        fixed("Poisson 4", poisson(4), 1),
        fixed("Poisson 4", poisson(4), 5),
        fixed("Poisson 4", poisson(4), 100),
        fixed("Poisson 4", poisson(4), 1000),
        fixed("Poisson 0.01 (often no error)", poisson(0.01), 100),
        fixed("1% stuck, else no error", poisson(0).stuck(0.01, 100), 100),
        fixed("1% stuck at 300, else no error", poisson(0).stuck(0.01, 300), 500),
        fixed("Poisson 4, 5% stuck at 300", poisson(4).stuck(0.05, 300), 100),
        fixed("Poisson 1, 0.5% stuck at 300", poisson(1).stuck(0.005, 300), 1000),
        fixed("Poisson 4, 95% stuck", poisson(4).stuck(0.95, 100), 50),
        fixed("Poisson 4, matrices ±10%", poisson(4).byMatrix(0.1), 100),
        fixed("Poisson 4, matrices ±50%", poisson(4).byMatrix(0.5), 100),
        fixed("Poisson 4, matrices ±50%", poisson(4).byMatrix(0.5), 500),
        stopped("Poisson 0.5, until 100 errors", poisson(0.5), 50, t -> t.errors() >= 100),
        stopped(
            "2% stuck, else no error, until 500 errors",
            poisson(0).stuck(0.02, 100), 50, t -> t.errors() >= 500),
        stopped("Poisson 4, until ±10%", poisson(4), 50, CoverageTest::isNarrow),
        paired("Poisson 2 and 1.5", poisson(2), poisson(1.5), 100),
        paired("Poisson 2 and 2", poisson(2), poisson(2), 5),
        paired("Poisson 0.02 and 0.005", poisson(0.02), poisson(0.005), 100),
        paired("1% stuck and never", poisson(0).stuck(0.01, 100), poisson(0), 100),
        paired("both 2% stuck", poisson(1).stuck(0.02, 300), poisson(1).stuck(0.02, 300), 100),
        paired("5% and 1% stuck", poisson(1).stuck(0.05, 300), poisson(1).stuck(0.01, 300), 100),
        paired("matrices ±50%", poisson(2).byMatrix(0.5), poisson(2).byMatrix(0.5), 100),
        threshold("smooth", CoverageTest::smooth, 0),
        threshold("smooth", CoverageTest::smooth, 6),
        threshold("waterfall", CoverageTest::waterfall, 0),
        threshold("waterfall", CoverageTest::waterfall, 6),
        threshold("cliff", CoverageTest::cliff, 0),
        threshold("cliff", CoverageTest::cliff, 6),
        threshold("nearly flat", x -> poisson(5 * Math.exp(0.1 * (1.4 - x))), 6),
        threshold("floor at 0.04", x -> poisson(4 + 20 * Math.exp(-2.2 * x)), 6));
  }

  static List<Scenario> notCovered() {
    return List.of(
        fixed("Poisson 4, 1% stuck at 300", poisson(4).stuck(0.01, 300), 100),
        fixed("1% stuck at 500, else no error", poisson(0).stuck(0.01, 500), 100),
        fixed("Poisson 4, matrices ±50%", poisson(4).byMatrix(0.5), 25),
        fixed("Poisson 4, matrices ±50%", poisson(4).byMatrix(0.5), 50),
        stopped(
            "Poisson 4, 0.2% stuck at 300, until ±10%",
            poisson(4).stuck(0.002, 300), 50, t -> t.maxErrors() > 100 || isNarrow(t)));
  }

  @ParameterizedTest
  @MethodSource("covered")
  void holdsTheTruthIn95PercentOfRuns(Scenario scenario) {
    assertThat(hits(scenario)).isGreaterThanOrEqualTo(fewestHits(scenario));
  }

  @ParameterizedTest
  @MethodSource("notCovered")
  void fallsShortWhereTheDocsSaySo(Scenario scenario) {
    assertThat(hits(scenario)).isLessThan(fewestHits(scenario));
  }

  private static long fewestHits(Scenario scenario) {
    return new BinomialDistribution(null, scenario.runs(), 0.95)
        .inverseCumulativeProbability(FALSE_ALARM);
  }

  static long hits(Scenario scenario) {
    var random = new SplittableRandom(1);
    List<Interval> intervals =
        Stream.generate(() -> scenario.measure().apply(random)).limit(scenario.runs()).toList();
    long hits = intervals.stream().filter(interval -> interval.contains(scenario.truth())).count();
    if (Boolean.getBoolean("coverage.table")) {
      double[] widths = intervals.stream().mapToDouble(Interval::width).sorted().toArray();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.3g | %.1f%% | %.2g |%n",
          scenario.name(),
          scenario.truth(),
          100.0 * hits / scenario.runs(),
          widths[widths.length / 2]);
    }
    return hits;
  }

  private static boolean isNarrow(ErrorStatistics statistics) {
    Interval interval = statistics.interval(K);
    return interval.width() <= 0.2 * interval.estimate();
  }

  /** Close to state evolution at k = 100. */
  private static Counts smooth(double ebn0) {
    return poisson(10 * Math.exp(-0.95 * ebn0 - 0.12 * ebn0 * ebn0));
  }

  /** The smooth curve, with trials that stop sticking over about half a decibel. */
  private static Counts waterfall(double ebn0) {
    return smooth(ebn0).stuck(1 / (1 + Math.exp(8 * (ebn0 - 1.3))), 90);
  }

  private static Counts cliff(double ebn0) {
    return ebn0 < 1.137 ? poisson(0).stuck(1, 90) : smooth(ebn0);
  }
}
