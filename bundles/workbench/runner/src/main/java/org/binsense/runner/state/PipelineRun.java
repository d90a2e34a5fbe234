package org.binsense.runner.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.plan.RunSettings;
import org.binsense.runner.plan.SweepGrid;
import org.binsense.runner.search.MinimumCostCriterion;
import org.binsense.runner.search.SweepPlanner;
import org.binsense.runner.search.ThresholdCriterion;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.store.SweepPoint;

/** One pipeline's sweep on one set of plug-in builds. A hot swap starts a new one. */
public final class PipelineRun {
  public final BoundPipeline pipeline;
  public final List<CurveRun> curves = new ArrayList<>();
  public final List<PointRun> points = new ArrayList<>();
  final AtomicInteger batchSize;

  private long timedTrials;
  private double timedSeconds;
  private boolean ended;

  public PipelineRun(BoundPipeline pipeline, Plan plan, int batchSize) {
    this.pipeline = pipeline;
    this.batchSize = new AtomicInteger(batchSize);
    SweepGrid grid = plan.grid();
    for (SweepPoint panel : grid.panels()) {
      Optional<RunSettings.Target> target = plan.settings().target();
      Optional<ThresholdCriterion> criterion =
          grid.layout().cost().isPresent()
              ? target.map(sought -> new MinimumCostCriterion(plan, pipeline, panel, sought))
              : target.map(ThresholdCriterion::crossing);
      var planner =
          new SweepPlanner(plan.settings(), grid.axisValues(), grid.integerAxis(), criterion);
      curves.add(new CurveRun(this, panel, planner));
    }
  }

  /** Tells whether it was failed, replaced or interrupted. */
  public boolean isEnded() {
    return ended;
  }

  public void end() {
    ended = true;
  }

  public boolean isRunning() {
    return !ended && !curves.stream().allMatch(curve -> curve.planner().isDone());
  }

  void recordTime(double seconds) {
    timedTrials++;
    timedSeconds += seconds;
  }

  /** Returns the mean time of its trials, or NaN if none was timed. */
  public double secondsPerTrial() {
    return timedSeconds / timedTrials;
  }
}
