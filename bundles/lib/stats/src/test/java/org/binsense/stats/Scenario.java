package org.binsense.stats;

import static org.binsense.stats.Counts.TRIALS_PER_MATRIX;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/** A simulated measurement of a known truth, at k = 100. */
record Scenario(String name, double truth, int runs, Function<RandomGenerator, Interval> measure) {
  static final double K = 100;
  static final double TARGET = 0.05;

  static Scenario fixed(String name, Counts law, int trials) {
    return stopped(name + ", n = " + trials, law, trials, statistics -> true);
  }

  static Scenario stopped(
      String name, Counts law, int leastTrials, Predicate<ErrorStatistics> enough) {
    return new Scenario(
        name,
        law.mean() / K,
        2000,
        random -> {
          LongSupplier counts = law.trials(random);
          ErrorStatistics statistics =
              Counts.extended(ErrorStatistics.empty(TRIALS_PER_MATRIX), counts, leastTrials);
          while (!enough.test(statistics)) {
            statistics = statistics.plus(counts.getAsLong());
          }
          return statistics.interval(K);
        });
  }

  /** Both pipelines make some shared errors, and each its own besides. */
  static Scenario paired(String name, Counts first, Counts second, int trials) {
    return new Scenario(
        "Difference: " + name + ", n = " + trials,
        (first.mean() - second.mean()) / K,
        2000,
        random -> {
          LongSupplier shared = Counts.poisson(2).trials(random);
          LongSupplier firstOwn = first.trials(random);
          LongSupplier secondOwn = second.trials(random);
          PairedErrorStatistics statistics = PairedErrorStatistics.empty(TRIALS_PER_MATRIX);
          while (statistics.trials() < trials) {
            long both = shared.getAsLong();
            statistics = statistics.plus(both + firstOwn.getAsLong(), both + secondOwn.getAsLong());
          }
          return statistics.difference(K);
        });
  }

  /** Sweeps 0 to 3 dB with 100 trials a point, then searches until the interval is 0.05 wide. */
  static Scenario threshold(String name, DoubleFunction<Counts> curve, int rounds) {
    return new Scenario(
        "Threshold: " + name + (rounds == 0 ? ", no search" : ", " + rounds + " rounds"),
        trueCrossing(curve),
        400,
        random -> {
          Map<Double, CurvePoint> points = new TreeMap<>();
          List<Double> probes = List.of(0.0, 0.5, 1.0, 1.5, 2.0, 2.5, 3.0);
          for (int round = 0; ; round++) {
            for (double x : probes) {
              ErrorStatistics old =
                  points.containsKey(x)
                      ? points.get(x).statistics()
                      : ErrorStatistics.empty(TRIALS_PER_MATRIX);
              LongSupplier counts = curve.apply(x).trials(random);
              ErrorStatistics more = Counts.extended(old, counts, Math.max(100, old.trials()));
              points.put(x, new CurvePoint(x, more, K));
            }
            List<CurvePoint> all = List.copyOf(points.values());
            if (!(Crossings.estimate(all, TARGET) instanceof Crossing.At at)) {
              return new Interval(Double.NaN, Double.NaN, Double.NaN);
            }
            if (round == rounds || at.x().width() <= 0.05) {
              return at.x();
            }
            probes = Crossings.nextProbes(all, TARGET);
          }
        });
  }

  private static double trueCrossing(DoubleFunction<Counts> curve) {
    double above = 0;
    for (double step = 2; step > 1e-9; step /= 2) {
      if (curve.apply(above + step).mean() > TARGET * K) {
        above += step;
      }
    }
    return above;
  }

  @Override
  public String toString() {
    return name;
  }
}
