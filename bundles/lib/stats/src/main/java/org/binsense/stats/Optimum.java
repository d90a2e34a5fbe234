package org.binsense.stats;

import java.util.List;

/**
 * The least cost along a curve.
 *
 * @param x where it lies
 * @param metric the fitted curve there
 * @param atEdge whether x is the first or last point, so that a wider sweep may find less
 * @param probes where more trials narrow the interval most, ascending
 * @param coarse whether the fit has too few points to be tested; the probes then add some
 */
public record Optimum(
    Interval cost, double x, double metric, boolean atEdge, List<Double> probes, boolean coarse) {}
