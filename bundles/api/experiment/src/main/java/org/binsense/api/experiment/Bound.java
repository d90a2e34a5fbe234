package org.binsense.api.experiment;

/**
 * A value from theory, at one point.
 *
 * @param name what the plot's legend calls it
 * @param value the metric, or for {@link Experiment#thresholdBounds} the threshold
 */
public record Bound(String name, double value) {}
