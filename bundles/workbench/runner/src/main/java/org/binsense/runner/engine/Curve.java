package org.binsense.runner.engine;

import org.binsense.runner.plan.Plan;
import org.binsense.store.Point;

/** One pipeline in one panel. */
final class Curve {
  final Course course;
  final Point panel;
  final Route route;

  Curve(Course course, Point panel, Plan plan) {
    this.course = course;
    this.panel = panel;
    this.route =
        new Route(
            plan.rules(),
            plan.grid().xs(),
            plan.grid().wholeAxis(),
            plan.rules()
                .target()
                .map(
                    target ->
                        plan.grid().layout().cost().isPresent()
                            ? new LeastCost(plan, course.lineup, panel, target)
                            : Goal.crossing(target)));
  }
}
