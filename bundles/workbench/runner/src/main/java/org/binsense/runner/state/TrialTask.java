package org.binsense.runner.state;

import java.util.List;

/** The trials from {@code from} up to {@code to} of lanes that share a point and a matrix. */
public record TrialTask(List<PointRun> pointRuns, long from, long to) {}
