package org.binsense.runner.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.binsense.runner.plan.RunSettings;
import org.binsense.runner.plan.StopRule;
import org.binsense.stats.Crossing;
import org.binsense.stats.CurvePoint;
import org.binsense.store.SweepPoint;
import org.binsense.store.Threshold;

/**
 * Decides which points of a curve to measure: the sweep down to the floor, then the search for the
 * target. It decides only when all its counts have ended, so its choices do not depend on threads.
 * The search rests on the counts of a single run, so it waits while one is partial.
 */
public final class SweepPlanner {
  /** A point to measure. */
  public record PointRequest(double x, StopRule rule, boolean search) {}

  /** By default the search may spend this many times the trials of a point near the crossing. */
  private static final int SEARCH_FACTOR = 20;

  private static final int MAX_ROUNDS = 30;

  private final RunSettings rules;
  private final List<Double> xs;
  private final boolean wholeAxis;
  private final Optional<ThresholdCriterion> criterion;

  /** The count with the most trials at each x. */
  private final SortedMap<Double, PointStatistics> counts = new TreeMap<>();

  private int swept;
  private int rounds;
  private long budget;
  private boolean done;

  public SweepPlanner(
      RunSettings rules,
      List<Double> xs,
      boolean wholeAxis,
      Optional<ThresholdCriterion> criterion) {
    this.rules = rules;
    this.xs = xs;
    this.wholeAxis = wholeAxis;
    this.criterion = criterion;
  }

  public void add(double x, PointStatistics count) {
    counts.put(x, count);
  }

  public boolean isPartial() {
    return counts.values().stream().anyMatch(PointStatistics::isPartial);
  }

  public boolean isDone() {
    return done;
  }

  /** Returns how many points of the sweep have not been started. */
  public int pointsAhead() {
    return done ? 0 : xs.size() - swept;
  }

  /** Returns what to measure next, which is nothing while a count is open. */
  public List<PointRequest> next() {
    if (done || counts.values().stream().anyMatch(PointStatistics::isOpen)) {
      return List.of();
    }
    List<PointRequest> requests = sweep();
    if (requests.isEmpty() && !isPartial()) {
      requests = rules.target().map(this::search).orElse(List.of());
    }
    done = requests.isEmpty();
    return requests;
  }

  /** Returns the threshold by the trials so far, if there is a target. */
  public Optional<Threshold> threshold(String pipeline, SweepPoint panel) {
    try {
      return finding()
          .map(found -> new Threshold(pipeline, panel, found.crossing(), found.minimum()))
          // Until the curve is done, a later point may yet reach the target.
          .filter(
              threshold -> (done && !isPartial()) || threshold.crossing() instanceof Crossing.At);
    } catch (MinimumCostCriterion.CostException fault) {
      // The search meets the same fault, and fails the pipeline with it.
      return Optional.empty();
    }
  }

  private Optional<ThresholdCriterion.Finding> finding() {
    List<CurvePoint> points = points();
    return points.isEmpty() ? Optional.empty() : criterion.map(sought -> sought.evaluate(points));
  }

  private List<PointRequest> sweep() {
    if (rules.floor().stream().anyMatch(this::hasPassed)) {
      swept = xs.size();
    }
    int from = swept;
    swept = rules.floor().isPresent() ? Math.min(swept + 1, xs.size()) : xs.size();
    return xs.subList(from, swept).stream()
        .map(x -> new PointRequest(x, rules.stop(), false))
        .toList();
  }

  /** A partial count may be below the floor by chance: it must be surely so, or be the second. */
  private boolean hasPassed(double floor) {
    boolean lastBelow = false;
    for (PointStatistics count : counts.values()) {
      boolean below = count.metric() < floor;
      if (below && (!count.isPartial() || lastBelow || count.upperLimit() < floor)) {
        return true;
      }
      lastBelow = below;
    }
    return false;
  }

  private List<PointRequest> search(RunSettings.Target target) {
    ThresholdCriterion.Finding finding = finding().orElse(null);
    if (finding == null || finding.probes().isEmpty() || rounds == MAX_ROUNDS) {
      return List.of();
    }
    if (rounds++ == 0) {
      budget = target.trials().orElse(SEARCH_FACTOR * trialsNear(finding.near()));
    }
    List<PointRequest> requests = new ArrayList<>();
    for (double x : probes(finding)) {
      long had = counts.containsKey(x) ? trialsNear(x) : 0;
      long more = Math.min(budget, trialsNear(x));
      if (more > 0) {
        budget -= more;
        requests.add(new PointRequest(x, StopRule.exactly(had + more), true));
      }
    }
    return requests;
  }

  private List<Double> probes(ThresholdCriterion.Finding finding) {
    return finding.probes().stream()
        .map(x -> (wholeAxis ? Math.rint(x) : x) + 0.0)
        .distinct()
        .toList();
  }

  private long trialsNear(double x) {
    return counts.entrySet().stream()
        .min(Comparator.comparing(entry -> Math.abs(entry.getKey() - x)))
        .orElseThrow()
        .getValue()
        .trials();
  }

  private List<CurvePoint> points() {
    return counts.entrySet().stream()
        .filter(entry -> entry.getValue().trials() > 0)
        .map(entry -> entry.getValue().at(entry.getKey()))
        .toList();
  }
}
