package org.binsense.runner.state;

import org.binsense.runner.plan.Plan;
import org.binsense.runner.search.MinimumCostCriterion;
import org.binsense.runner.search.SweepPlanner;
import org.binsense.runner.search.ThresholdCriterion;
import org.binsense.store.SweepPoint;

/** One pipeline in one panel. */
public final class CurveRun {
  public final PipelineRun pipelineRun;
  public final SweepPoint panel;
  public final SweepPlanner planner;

  CurveRun(PipelineRun pipelineRun, SweepPoint panel, Plan plan) {
    this.pipelineRun = pipelineRun;
    this.panel = panel;
    this.planner =
        new SweepPlanner(
            plan.rules(),
            plan.grid().xs(),
            plan.grid().wholeAxis(),
            plan.rules()
                .target()
                .map(
                    target ->
                        plan.grid().layout().cost().isPresent()
                            ? new MinimumCostCriterion(plan, pipelineRun.bound, panel, target)
                            : ThresholdCriterion.crossing(target)));
  }
}
