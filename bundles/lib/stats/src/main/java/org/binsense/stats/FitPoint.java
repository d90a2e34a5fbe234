package org.binsense.stats;

/**
 * A point of a curve, ready to be fitted.
 *
 * @param exposure what its errors are divided by to give the metric
 */
record FitPoint(double x, double exposure, Interval metric) {
  /** The failures of the whole curve show what one costs, also at a point that had none. */
  static FitPoint of(CurvePoint point, long failures) {
    ErrorStatistics statistics = point.statistics();
    Interval metric = statistics.interval(point.scale(), failures);
    return new FitPoint(point.x(), statistics.trials() * point.scale(), metric);
  }

  /** A point with none counts a tenth of an error, which keeps a fitted logarithm finite. */
  double errors() {
    return Math.max(0.1, metric.estimate() * exposure);
  }

  /** Returns the variance of the errors that the point's interval implies. */
  double variance() {
    double deviation = exposure * metric.width() / (2 * Quantiles.NORMAL);
    return deviation * deviation;
  }
}
