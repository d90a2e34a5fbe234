package org.binsense.runner.state;

import org.binsense.runner.search.SweepPlanner;
import org.binsense.store.SweepPoint;

/** One pipeline in one panel, while it runs. */
public record CurveRun(PipelineRun pipelineRun, SweepPoint panel, SweepPlanner planner) {}
