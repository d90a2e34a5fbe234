package org.binsense.stats;

import java.util.ArrayList;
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

  /** The curve is no parabola, so a fit reaches a quarter of the points to each side, within: */
  private static final int MIN_REACH = 3;

  private static final int MAX_REACH = 25;

  private record Place(double x, Interval metric, Interval cost) {}

  private final List<FitPoint> samples;
  private final CostFunction costs;

  private CostMinimizer(List<FitPoint> samples, CostFunction costs) {
    this.samples = samples;
    this.costs = costs;
  }

  /** Returns the optimum, or nothing if no point meets the target. Points may be in any order. */
  public static Optional<Optimum> estimate(List<CurvePoint> points, CostFunction costs) {
    long failures = points.stream().mapToLong(point -> point.tally().frameErrors()).sum();
    List<FitPoint> samples =
        points.stream()
            .filter(point -> point.tally().trials() > 0)
            .map(point -> FitPoint.of(point, failures))
            .sorted(Comparator.comparingDouble(FitPoint::x))
            .toList();
    return new CostMinimizer(samples, costs).find();
  }

  /** The cheapest point only says where to fit first; the second fit is centred by the first. */
  private Optional<Optimum> find() {
    int pilot = indexOfLeast(this::cost);
    if (pilot < 0) {
      return Optional.empty();
    }
    double x = cheapest(places(fitAround(pilot)), Interval::estimate).x();
    int centre = indexOfLeast(s -> Double.isFinite(cost(s)) ? Math.abs(s.x() - x) : cost(s));
    return Optional.of(optimum(fitAround(centre)))
        .filter(o -> Double.isFinite(o.cost().estimate()));
  }

  private int indexOfLeast(ToDoubleFunction<FitPoint> value) {
    return IntStream.range(0, samples.size())
        .boxed()
        .filter(i -> Double.isFinite(value.applyAsDouble(samples.get(i))))
        .min(Comparator.comparingDouble(i -> value.applyAsDouble(samples.get(i))))
        .orElse(-1);
  }

  private int nearest(double x) {
    return indexOfLeast(sample -> Math.abs(sample.x() - x));
  }

  private double cost(FitPoint sample) {
    return costs.at(sample.x(), sample.metric().estimate());
  }

  /**
   * Returns the widest good fit. A point that surely misses the target may stand on top of a cliff,
   * so the fit stays below it.
   */
  private ParabolaFit fitAround(int centre) {
    int reach = Math.max(MIN_REACH, Math.min(MAX_REACH, samples.size() / 4));
    int from = centre;
    while (from > Math.max(0, centre - reach) && mayMeetTarget(samples.get(from - 1))) {
      from--;
    }
    int to = Math.min(samples.size() - 1, centre + reach);
    while (true) {
      Optional<ParabolaFit> fit = ParabolaFit.of(samples.subList(from, to + 1));
      if (from == to || fit.filter(f -> f.isGood() || f.freedom() == 1).isPresent()) {
        return fit.orElseThrow();
      }
      if (centre - from > to - centre) {
        from++;
      } else {
        to--;
      }
    }
  }

  private boolean mayMeetTarget(FitPoint sample) {
    return Double.isFinite(costs.at(sample.x(), sample.metric().low()));
  }

  private List<Place> places(ParabolaFit fit) {
    List<Double> xs = new ArrayList<>();
    for (FitPoint sample : fit.samples()) {
      if (!xs.isEmpty()) {
        xs.addAll(costs.between(xs.get(xs.size() - 1), sample.x()));
      }
      xs.add(sample.x());
    }
    return xs.stream().map(x -> place(x, fit.at(x))).toList();
  }

  private Place place(double x, Interval metric) {
    var cost =
        new Interval(
            costs.at(x, metric.estimate()), costs.at(x, metric.low()), costs.at(x, metric.high()));
    return new Place(x, metric, cost);
  }

  private static Place cheapest(List<Place> places, ToDoubleFunction<Interval> part) {
    return places.stream()
        .min(Comparator.comparingDouble(place -> part.applyAsDouble(place.cost())))
        .orElseThrow();
  }

  private Optimum optimum(ParabolaFit fit) {
    List<Place> places = places(fit);
    Place best = cheapest(places, Interval::estimate);
    Place hopeful = cheapest(places, Interval::low);
    double low = hopeful.cost().low();
    SortedSet<Double> probes = neighbours(best.x());
    // The lower limit may come from elsewhere, such as the noisy foot of a waterfall.
    probes.add(samples.get(nearest(hopeful.x())).x());

    // Beyond the fit, all that is known is that the curve falls.
    int before = samples.indexOf(fit.samples().get(0)) - 1;
    int after = before + fit.samples().size() + 1;
    if (before >= 0 && best.equals(places.get(0))) {
      low = Math.min(low, costs.at(samples.get(before).x(), best.metric().low()));
      halve(before, probes);
    }
    if (after < samples.size() && best.equals(places.get(places.size() - 1))) {
      low = Math.min(low, costs.at(best.x(), samples.get(after).metric().low()));
      halve(after - 1, probes);
    }
    boolean coarse = false;
    if (fit.samples().size() < ENOUGH_POINTS || !fit.isGood()) {
      int nearest = nearest(best.x());
      boolean left = halve(nearest - 1, probes);
      boolean right = halve(nearest, probes);
      coarse = (left || right) && fit.samples().size() < ENOUGH_POINTS;
    }
    return new Optimum(
        new Interval(best.cost().estimate(), low, cheapest(places, Interval::high).cost().high()),
        best.x(),
        best.metric().estimate(),
        best.x() == samples.get(0).x() || best.x() == samples.get(samples.size() - 1).x(),
        List.copyOf(probes),
        coarse);
  }

  /** Returns the points next to a place on either side, or the one that is on it. */
  private SortedSet<Double> neighbours(double x) {
    var xs = new TreeSet<>(samples.stream().map(FitPoint::x).toList());
    return new TreeSet<>(xs.subSet(xs.floor(x), true, xs.ceiling(x), true));
  }

  /** Adds the middle of the gap after a point, and tells whether there is one. */
  private boolean halve(int index, SortedSet<Double> probes) {
    if (index < 0 || index + 1 >= samples.size()) {
      return false;
    }
    List<Double> inside = costs.between(samples.get(index).x(), samples.get(index + 1).x());
    if (!inside.isEmpty()) {
      probes.add(inside.get(inside.size() / 2));
    }
    return !inside.isEmpty();
  }
}
