package org.binsense.runner.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.binsense.runner.plan.RunSettings;
import org.binsense.runner.plan.StopRule;
import org.binsense.stats.CurvePoint;

/**
 * Finds a curve's threshold. Each round estimates it from the points so far, and asks for more
 * trials near it, until its interval is narrow enough or the budget of trials is spent.
 */
final class ThresholdSearch {
  /** By default the search may spend this many times the trials of a point near the crossing. */
  private static final int BUDGET_FACTOR = 20;

  private static final int MAX_ROUNDS = 30;

  private final ThresholdCriterion criterion;
  private final RunSettings.Target target;
  private final boolean integerAxis;
  private int rounds;
  private long budget;

  ThresholdSearch(ThresholdCriterion criterion, RunSettings.Target target, boolean integerAxis) {
    this.criterion = criterion;
    this.target = target;
    this.integerAxis = integerAxis;
  }

  /** Returns what the points say of the threshold, unless there are none. */
  Optional<ThresholdCriterion.Finding> estimate(SortedMap<Double, PointStatistics> points) {
    List<CurvePoint> curve =
        points.entrySet().stream()
            .filter(point -> point.getValue().trials() > 0)
            .map(point -> point.getValue().at(point.getKey()))
            .toList();
    return curve.isEmpty() ? Optional.empty() : Optional.of(criterion.evaluate(curve));
  }

  /** Returns the points to measure in the next round, or none if the search has ended. */
  List<SweepPlanner.PointRequest> nextRound(SortedMap<Double, PointStatistics> points) {
    ThresholdCriterion.Finding finding = estimate(points).orElse(null);
    if (finding == null || finding.probes().isEmpty() || rounds == MAX_ROUNDS) {
      return List.of();
    }
    if (rounds++ == 0) {
      budget = target.trials().orElse(BUDGET_FACTOR * trialsNear(finding.near(), points));
    }
    List<SweepPlanner.PointRequest> requests = new ArrayList<>();
    // Adding 0.0 turns -0.0 into 0.0, which would otherwise be another point.
    Stream<Double> probes =
        finding.probes().stream().map(x -> (integerAxis ? Math.rint(x) : x) + 0.0);
    for (double x : probes.distinct().toList()) {
      long near = trialsNear(x, points);
      long more = Math.min(budget, near);
      if (more > 0) {
        budget -= more;
        long had = points.containsKey(x) ? near : 0;
        requests.add(new SweepPlanner.PointRequest(x, StopRule.exactly(had + more), true));
      }
    }
    return requests;
  }

  private static long trialsNear(double x, SortedMap<Double, PointStatistics> points) {
    Double nearest = Collections.min(points.keySet(), Comparator.comparing(at -> Math.abs(at - x)));
    return Objects.requireNonNull(points.get(nearest)).trials();
  }
}
