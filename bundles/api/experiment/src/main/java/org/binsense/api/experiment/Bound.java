package org.binsense.api.experiment;

/**
 * A theoretical value at one point: a bound, or any other prediction.
 *
 * @param name what the plot's legend calls it
 * @param value the metric, or for {@link Experiment#thresholdBounds} the threshold
 * @since 1.0
 */
public record Bound(String name, double value) {}
