package org.binsense.runner.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.Rules;
import org.binsense.runner.plan.StopRule;
import org.binsense.stats.Crossing;
import org.binsense.stats.CurvePoint;
import org.binsense.store.Point;
import org.binsense.store.Threshold;

/**
 * One pipeline in one panel. It decides which points to measure: the sweep down to the floor, then
 * the search for the target. It decides only when all its lanes have ended, so its choices do not
 * depend on threads.
 */
final class Curve {
  /** A point to measure. */
  record Order(double x, StopRule rule, boolean search) {}

  /** By default the search may spend this many times the trials of a point near the crossing. */
  private static final int SEARCH_FACTOR = 20;

  private static final int MOST_ROUNDS = 30;

  final Course course;
  final Point panel;
  private final Plan plan;
  private final Optional<Goal> goal;

  /** The lane with the most trials at each x. */
  private final SortedMap<Double, Lane> lanes = new TreeMap<>();

  private int swept;
  private int rounds;
  private long budget;
  private boolean done;

  Curve(Course course, Point panel, Plan plan) {
    this.course = course;
    this.panel = panel;
    this.plan = plan;
    this.goal =
        plan.rules()
            .target()
            .map(
                target ->
                    plan.grid().layout().cost().isPresent()
                        ? new LeastCost(plan, course.lineup, panel, target)
                        : Goal.crossing(target));
  }

  void add(double x, Lane lane) {
    lanes.put(x, lane);
  }

  boolean isDone() {
    return done;
  }

  /** Returns how many points of the sweep have not been started. */
  int pointsAhead() {
    return done ? 0 : plan.grid().xs().size() - swept;
  }

  /** Returns what to measure next, which is nothing while a lane is open. */
  List<Order> next() {
    if (done || lanes.values().stream().anyMatch(Lane::isOpen)) {
      return List.of();
    }
    List<Order> orders = sweep();
    if (orders.isEmpty()) {
      orders = plan.rules().target().map(this::search).orElse(List.of());
    }
    done = orders.isEmpty();
    return orders;
  }

  /** Returns the threshold by the trials so far, if there is a target. */
  Optional<Threshold> threshold() {
    try {
      return finding()
          .map(found -> new Threshold(course.name(), panel, found.crossing(), found.minimum()))
          // Until the curve is done, a later point may yet reach the target.
          .filter(threshold -> done || threshold.crossing() instanceof Crossing.At);
    } catch (LeastCost.Fault fault) {
      // The search meets the same fault, and fails the pipeline with it.
      return Optional.empty();
    }
  }

  private Optional<Goal.Finding> finding() {
    List<CurvePoint> points = points();
    return points.isEmpty() ? Optional.empty() : goal.map(sought -> sought.judge(points));
  }

  private List<Order> sweep() {
    Rules rules = plan.rules();
    List<Double> xs = plan.grid().xs();
    double floor = rules.floor().orElse(0);
    if (lanes.values().stream().anyMatch(lane -> lane.metric() < floor)) {
      swept = xs.size();
    }
    int from = swept;
    swept = rules.floor().isPresent() ? Math.min(swept + 1, xs.size()) : xs.size();
    return xs.subList(from, swept).stream().map(x -> new Order(x, rules.stop(), false)).toList();
  }

  private List<Order> search(Rules.Target target) {
    Goal.Finding finding = finding().orElse(null);
    if (finding == null || finding.probes().isEmpty() || rounds == MOST_ROUNDS) {
      return List.of();
    }
    if (rounds++ == 0) {
      budget = target.trials().orElse(SEARCH_FACTOR * trialsNear(finding.near()));
    }
    List<Order> orders = new ArrayList<>();
    for (double x : probes(finding)) {
      long had = lanes.containsKey(x) ? trialsNear(x) : 0;
      long more = Math.min(budget, trialsNear(x));
      if (more > 0) {
        budget -= more;
        orders.add(new Order(x, StopRule.exactly(had + more), true));
      }
    }
    return orders;
  }

  private List<Double> probes(Goal.Finding finding) {
    return finding.probes().stream()
        .map(x -> (plan.grid().wholeAxis() ? Math.rint(x) : x) + 0.0)
        .distinct()
        .toList();
  }

  private long trialsNear(double x) {
    return lanes.entrySet().stream()
        .min(Comparator.comparing(entry -> Math.abs(entry.getKey() - x)))
        .orElseThrow()
        .getValue()
        .trials();
  }

  private List<CurvePoint> points() {
    return lanes.entrySet().stream()
        .filter(entry -> entry.getValue().trials() > 0)
        .map(entry -> entry.getValue().at(entry.getKey()))
        .toList();
  }
}
