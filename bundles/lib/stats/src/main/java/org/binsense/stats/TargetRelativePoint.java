package org.binsense.stats;

/**
 * A point of a curve, with its metric relative to the target.
 *
 * @param ratio the metric divided by the target
 */
record TargetRelativePoint(double x, long trials, Interval ratio) {
  /** A curve at log distance d from the target is taken to be CURVATURE · d² off its tangent. */
  private static final double CURVATURE = 0.25;

  /** A search looks at many points, so "surely" takes three standard errors and not two. */
  private static final double LIMIT_WIDENING = 1.5;

  static TargetRelativePoint of(CurvePoint point, double target) {
    ErrorStatistics statistics = point.statistics();
    return new TargetRelativePoint(
        point.x(), statistics.trials(), statistics.interval(point.scale()).dividedBy(target));
  }

  boolean hasErrors() {
    return ratio.estimate() > 0;
  }

  /** Returns log(metric / target). */
  double logRatio() {
    return StrictMath.log(ratio.estimate());
  }

  boolean isSurelyAbove() {
    return hasErrors() && widened(ratio.low()) > 0;
  }

  boolean isSurelyBelow() {
    return ratio.high() < 1 && (!hasErrors() || widened(ratio.high()) < 0);
  }

  /** Tells whether more trials here would say more about the crossing. */
  boolean isNoisy() {
    return !(isSurelyAbove() || isSurelyBelow())
        || (hasErrors() && standardError() > curvatureError());
  }

  /** Returns the expected squared distance of the log ratio from the tangent at the crossing. */
  double variance() {
    return standardError() * standardError() + curvatureError() * curvatureError();
  }

  private double standardError() {
    return StrictMath.log(ratio.high() / ratio.low()) / (2 * Quantiles.NORMAL);
  }

  private double curvatureError() {
    return CURVATURE * logRatio() * logRatio();
  }

  private double widened(double limit) {
    return logRatio() + LIMIT_WIDENING * (StrictMath.log(limit) - logRatio());
  }
}
