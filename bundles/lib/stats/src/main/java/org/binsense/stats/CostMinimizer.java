package org.binsense.stats;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the least cost along a falling curve. The cheapest of some noisy points is too cheap on
 * average, so the cost is minimised on a curve that is fitted to the points near the optimum.
 */
public final class CostMinimizer {
  /** A fit to fewer points cannot show that it is wrong. */
  private static final int ENOUGH_POINTS = 4;

  /**
   * The curve is no parabola, so a fit takes a quarter of the points on each side, but at least
   * this many.
   */
  private static final int MIN_HALF_WIDTH = 3;

  private static final int MAX_HALF_WIDTH = 25;

  private record Candidate(double x, Interval metric, Interval cost) {}

  private final List<FitPoint> points;
  private final CostFunction costs;

  private CostMinimizer(List<FitPoint> points, CostFunction costs) {
    this.points = points;
    this.costs = costs;
  }

  /** Returns the optimum, or nothing if no point meets the target. Points may be in any order. */
  public static Optional<Optimum> estimate(List<CurvePoint> points, CostFunction costs) {
    long failures = points.stream().mapToLong(point -> point.statistics().frameErrors()).sum();
    List<FitPoint> sorted =
        points.stream()
            .filter(point -> point.statistics().trials() > 0)
            .map(point -> FitPoint.of(point, failures))
            .sorted(Comparator.comparingDouble(FitPoint::x))
            .toList();
    return new CostMinimizer(sorted, costs).find();
  }

  /** The cheapest point only says where to fit first; the second fit is centred by the first. */
  private Optional<Optimum> find() {
    int pilot = indexOfLeast(this::cost);
    if (pilot < 0) {
      return Optional.empty();
    }
    double x = cheapest(candidates(fitAround(pilot)), Interval::estimate).x();
    int centre = indexOfLeast(s -> Double.isFinite(cost(s)) ? Math.abs(s.x() - x) : cost(s));
    return Optional.of(optimum(fitAround(centre)))
        .filter(o -> Double.isFinite(o.cost().estimate()));
  }

  private int indexOfLeast(ToDoubleFunction<FitPoint> value) {
    return IntStream.range(0, points.size())
        .boxed()
        .filter(i -> Double.isFinite(value.applyAsDouble(points.get(i))))
        .min(Comparator.comparingDouble(i -> value.applyAsDouble(points.get(i))))
        .orElse(-1);
  }

  private int nearest(double x) {
    return indexOfLeast(point -> Math.abs(point.x() - x));
  }

  private double cost(FitPoint point) {
    return costs.at(point.x(), point.metric().estimate());
  }

  /**
   * Returns the widest good fit. A point that surely misses the target may lie before a steep drop,
   * so the fit leaves it out.
   */
  private ParabolaFit fitAround(int centre) {
    int halfWidth = Math.max(MIN_HALF_WIDTH, Math.min(MAX_HALF_WIDTH, points.size() / 4));
    int from = centre;
    while (from > Math.max(0, centre - halfWidth) && mayMeetTarget(points.get(from - 1))) {
      from--;
    }
    int to = Math.min(points.size() - 1, centre + halfWidth);
    while (true) {
      Optional<ParabolaFit> fit = ParabolaFit.of(points.subList(from, to + 1));
      if (from == to || fit.filter(f -> f.isGood() || f.degreesOfFreedom() == 1).isPresent()) {
        return fit.orElseThrow();
      }
      if (centre - from > to - centre) {
        from++;
      } else {
        to--;
      }
    }
  }

  private boolean mayMeetTarget(FitPoint point) {
    return Double.isFinite(costs.at(point.x(), point.metric().low()));
  }

  private List<Candidate> candidates(ParabolaFit fit) {
    List<Double> xs = new ArrayList<>();
    for (FitPoint point : fit.points()) {
      if (!xs.isEmpty()) {
        xs.addAll(costs.between(xs.get(xs.size() - 1), point.x()));
      }
      xs.add(point.x());
    }
    return xs.stream().map(x -> candidate(x, fit.at(x))).toList();
  }

  private Candidate candidate(double x, Interval metric) {
    var cost =
        new Interval(
            costs.at(x, metric.estimate()), costs.at(x, metric.low()), costs.at(x, metric.high()));
    return new Candidate(x, metric, cost);
  }

  private static Candidate cheapest(List<Candidate> candidates, ToDoubleFunction<Interval> part) {
    return Collections.min(
        candidates, Comparator.comparingDouble(c -> part.applyAsDouble(c.cost())));
  }

  private Optimum optimum(ParabolaFit fit) {
    List<Candidate> candidates = candidates(fit);
    Candidate best = cheapest(candidates, Interval::estimate);
    Candidate optimistic = cheapest(candidates, Interval::low);
    double low = optimistic.cost().low();
    SortedSet<Double> probes = neighbours(best.x());
    // The lower limit may come from elsewhere, such as the noisy foot of a waterfall.
    probes.add(points.get(nearest(optimistic.x())).x());

    // Beyond the fit, all that is known is that the curve falls.
    int before = points.indexOf(fit.points().get(0)) - 1;
    int after = before + fit.points().size() + 1;
    if (before >= 0 && best.equals(candidates.get(0))) {
      low = Math.min(low, costs.at(points.get(before).x(), best.metric().low()));
      halve(before, probes);
    }
    if (after < points.size() && best.equals(candidates.get(candidates.size() - 1))) {
      low = Math.min(low, costs.at(best.x(), points.get(after).metric().low()));
      halve(after - 1, probes);
    }
    boolean coarse = false;
    if (fit.points().size() < ENOUGH_POINTS || !fit.isGood()) {
      int nearest = nearest(best.x());
      boolean left = halve(nearest - 1, probes);
      boolean right = halve(nearest, probes);
      coarse = (left || right) && fit.points().size() < ENOUGH_POINTS;
    }
    double high = cheapest(candidates, Interval::high).cost().high();
    var cost = new Interval(best.cost().estimate(), low, high);
    boolean atEdge = best.x() == points.get(0).x() || best.x() == points.get(points.size() - 1).x();
    return new Optimum(
        cost, best.x(), best.metric().estimate(), atEdge, List.copyOf(probes), coarse);
  }

  /** Returns the points next to a place on either side, or the one that is on it. */
  private SortedSet<Double> neighbours(double x) {
    var xs = new TreeSet<>(points.stream().map(FitPoint::x).toList());
    return new TreeSet<>(xs.subSet(xs.floor(x), true, xs.ceiling(x), true));
  }

  /** Adds the middle of the gap after a point, and tells whether there is one. */
  private boolean halve(int index, SortedSet<Double> probes) {
    if (index < 0 || index + 1 >= points.size()) {
      return false;
    }
    List<Double> inside = costs.between(points.get(index).x(), points.get(index + 1).x());
    if (!inside.isEmpty()) {
      probes.add(inside.get(inside.size() / 2));
    }
    return !inside.isEmpty();
  }
}
