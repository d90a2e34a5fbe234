package org.binsense.runner.state;

import java.util.ArrayList;
import java.util.List;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.trial.BoundPipeline;

/** One pipeline's way through the sweep on one set of builds. A swap starts a new one. */
public final class PipelineRun {
  public final BoundPipeline bound;
  public final List<CurveRun> curves;
  public final List<PointRun> pointRuns = new ArrayList<>();

  /** How many trials the decoders want at once. Workers keep it up to date. */
  public volatile int batchSize;

  private final String name;
  private long timedTrials;
  private double timedSeconds;
  private boolean ended;

  public PipelineRun(String name, BoundPipeline bound, Plan plan, int batchSize) {
    this.name = name;
    this.bound = bound;
    this.batchSize = batchSize;
    this.curves =
        plan.grid().panels().stream().map(panel -> new CurveRun(this, panel, plan)).toList();
  }

  public String name() {
    return name;
  }

  /** Tells whether it was failed, replaced or interrupted. */
  public boolean isEnded() {
    return ended;
  }

  public void end() {
    ended = true;
  }

  public boolean isRunning() {
    return !ended && !curves.stream().allMatch(curve -> curve.planner.isDone());
  }

  public void time(double seconds) {
    timedTrials++;
    timedSeconds += seconds;
  }

  /** Returns the time that a trial of the lane is likely to take, or NaN if none was timed. */
  public double secondsPerTrial(PointRun pointRun) {
    return pointRun.trials() > 0 ? pointRun.elapsed() / pointRun.trials() : secondsPerTrial();
  }

  public double secondsPerTrial() {
    return timedSeconds / timedTrials;
  }
}
