package org.binsense.stats;

/**
 * The trials at one place along a curve.
 *
 * @param x the place, such as Eb/N0 in dB
 * @param scale as for {@link ErrorStatistics#interval}
 */
public record CurvePoint(double x, ErrorStatistics statistics, double scale) {}
