package org.binsense.runner.state;

import org.binsense.runner.plan.Plan;
import org.binsense.runner.search.MinimumCostCriterion;
import org.binsense.runner.search.SweepPlanner;
import org.binsense.runner.search.ThresholdCriterion;
import org.binsense.store.SweepPoint;

/** One pipeline in one panel. */
public final class CurveRun {
  public final PipelineRun course;
  public final SweepPoint panel;
  public final SweepPlanner route;

  CurveRun(PipelineRun course, SweepPoint panel, Plan plan) {
    this.course = course;
    this.panel = panel;
    this.route =
        new SweepPlanner(
            plan.rules(),
            plan.grid().xs(),
            plan.grid().wholeAxis(),
            plan.rules()
                .target()
                .map(
                    target ->
                        plan.grid().layout().cost().isPresent()
                            ? new MinimumCostCriterion(plan, course.lineup, panel, target)
                            : ThresholdCriterion.crossing(target)));
  }
}
