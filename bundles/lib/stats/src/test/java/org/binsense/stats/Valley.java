package org.binsense.stats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A known curve of errors among 100 users, swept from 0 to 6 and searched as the runner does.
 *
 * @param rounds of the search, beside those that a coarse fit asks for
 */
record Valley(String name, DoubleFunction<Counts> law, double step, int trials, int rounds) {
  private static final double USERS = 100;

  /** Like the total Eb/N0 of random access, in dB, for a target of 0.05. */
  static final CostFunction COSTS =
      new CostFunction() {
        @Override
        public double at(double x, double metric) {
          return metric >= 0.05
              ? Double.POSITIVE_INFINITY
              : 10 * Math.log10(0.14 * Math.pow(10, x / 10) + 0.7 - 0.08 * Math.log(0.05 - metric));
        }

        @Override
        public List<Double> between(double from, double to) {
          return IntStream.range(1, 16).mapToObj(i -> from + (to - from) * i / 16).toList();
        }
      };

  /**
   * What one run found.
   *
   * @param cheapestPoint the naive answer
   */
  record Found(Optimum optimum, double cheapestPoint) {}

  double truth() {
    return IntStream.rangeClosed(0, 60_000)
        .mapToDouble(i -> COSTS.at(i / 1e4, law.apply(i / 1e4).mean() / USERS))
        .min()
        .orElseThrow();
  }

  Found run(RandomGenerator random) {
    var points = new TreeMap<Double, CurvePoint>();
    Map<Double, LongSupplier> streams = new HashMap<>();
    List<Double> xs = IntStream.rangeClosed(0, (int) (6 / step)).mapToObj(i -> i * step).toList();
    for (int round = 0; ; round++) {
      for (double x : xs) {
        ErrorStatistics had =
            Optional.ofNullable(points.get(x))
                .map(CurvePoint::statistics)
                .orElse(Counts.statisticsOf());
        LongSupplier counts = streams.computeIfAbsent(x, at -> law.apply(at).trials(random));
        ErrorStatistics statistics = Counts.extended(had, counts, Math.max(trials, had.trials()));
        points.put(x, new CurvePoint(x, statistics, USERS));
      }
      Optimum optimum = CostMinimizer.estimate(List.copyOf(points.values()), COSTS).orElseThrow();
      if (round >= rounds + (optimum.coarse() ? 3 : 0)) {
        return new Found(
            optimum, points.values().stream().mapToDouble(Valley::cost).min().orElseThrow());
      }
      xs = optimum.probes();
    }
  }

  private static double cost(CurvePoint point) {
    return COSTS.at(point.x(), point.statistics().interval(USERS).estimate());
  }

  @Override
  public String toString() {
    return name;
  }
}
