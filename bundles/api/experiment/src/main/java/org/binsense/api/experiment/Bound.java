package org.binsense.api.experiment;

/**
 * A value of the metric from theory, at one point.
 *
 * @param name what the plot's legend calls it
 * @param value the metric
 */
public record Bound(String name, double value) {}
