package org.binsense.runner.search;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.binsense.runner.plan.RunSettings;
import org.binsense.runner.plan.StopRule;
import org.binsense.stats.Crossing;
import org.binsense.store.SweepPoint;
import org.binsense.store.Threshold;

/**
 * Decides which points of a curve to measure: the sweep down to the floor, then those that the
 * {@link ThresholdSearch} asks for. It decides only when all its points have ended, so its choices
 * do not depend on threads. The search needs the counts of an unsharded run, so it waits while one
 * is partial.
 */
public final class SweepPlanner {
  /** A point to measure. */
  public record PointRequest(double x, StopRule rule, boolean search) {}

  private final RunSettings settings;
  private final List<Double> xs;
  private final Optional<ThresholdSearch> search;

  /** At each x, the statistics with the most trials. */
  private final SortedMap<Double, PointStatistics> points = new TreeMap<>();

  private int swept;

  private boolean done;

  public SweepPlanner(
      RunSettings settings,
      List<Double> xs,
      boolean integerAxis,
      Optional<ThresholdCriterion> criterion) {
    this.settings = settings;
    this.xs = xs;
    this.search =
        criterion.map(
            sought -> new ThresholdSearch(sought, settings.target().orElseThrow(), integerAxis));
  }

  public void add(double x, PointStatistics point) {
    points.put(x, point);
  }

  public boolean isPartial() {
    return points.values().stream().anyMatch(PointStatistics::isPartial);
  }

  public boolean isDone() {
    return done;
  }

  /** Returns how many points of the sweep have not been started. */
  public int pointsAhead() {
    return done ? 0 : xs.size() - swept;
  }

  /** Returns what to measure next, which is nothing while a point is open. */
  public List<PointRequest> next() {
    if (done || points.values().stream().anyMatch(PointStatistics::isOpen)) {
      return List.of();
    }
    List<PointRequest> requests = sweep();
    if (requests.isEmpty() && !isPartial()) {
      requests = search.map(rounds -> rounds.nextRound(points)).orElse(List.of());
    }
    done = requests.isEmpty();
    return requests;
  }

  /** Returns the threshold by the trials so far, if there is a target. */
  public Optional<Threshold> threshold(String pipeline, SweepPoint panel) {
    try {
      return search
          .flatMap(rounds -> rounds.estimate(points))
          .map(found -> new Threshold(pipeline, panel, found.crossing(), found.minimum()))
          // Until the curve is done, a later point may yet reach the target.
          .filter(
              threshold -> (done && !isPartial()) || threshold.crossing() instanceof Crossing.At);
    } catch (MinimumCostCriterion.CostException e) {
      // The search meets the same exception, and fails the pipeline with it.
      return Optional.empty();
    }
  }

  private List<PointRequest> sweep() {
    if (settings.floor().stream().anyMatch(this::hasPassed)) {
      swept = xs.size();
    }
    int from = swept;
    swept = settings.floor().isPresent() ? Math.min(swept + 1, xs.size()) : xs.size();
    return xs.subList(from, swept).stream()
        .map(x -> new PointRequest(x, settings.stop(), false))
        .toList();
  }

  /** A partial point may be below the floor by luck: it must be surely so, or be the second. */
  private boolean hasPassed(double floor) {
    boolean lastBelow = false;
    for (PointStatistics point : points.values()) {
      boolean below = point.metric() < floor;
      if (below && (!point.isPartial() || lastBelow || point.upperLimit() < floor)) {
        return true;
      }
      lastBelow = below;
    }
    return false;
  }
}
