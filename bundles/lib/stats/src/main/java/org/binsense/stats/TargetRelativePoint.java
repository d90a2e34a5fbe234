package org.binsense.stats;

/**
 * A point of a curve, seen from the target.
 *
 * @param ratio the metric divided by the target
 */
record TargetRelativePoint(double x, long trials, Interval ratio) {
  /** A curve at log distance d from the target is taken to be about BEND · d² off its tangent. */
  private static final double BEND = 0.25;

  /** A search looks at many points, so "surely" takes three standard errors and not two. */
  private static final double SURE = 1.5;

  static TargetRelativePoint of(CurvePoint point, double target) {
    ErrorStatistics tally = point.tally();
    return new TargetRelativePoint(
        point.x(), tally.trials(), tally.interval(point.scale()).dividedBy(target));
  }

  boolean hasErrors() {
    return ratio.estimate() > 0;
  }

  /** Returns log(metric / target). */
  double height() {
    return StrictMath.log(ratio.estimate());
  }

  boolean isSurelyAbove() {
    return hasErrors() && stretched(ratio.low()) > 0;
  }

  boolean isSurelyBelow() {
    return ratio.high() < 1 && (!hasErrors() || stretched(ratio.high()) < 0);
  }

  /** Tells whether more trials here would say more about the crossing. */
  boolean isNoisy() {
    return !(isSurelyAbove() || isSurelyBelow()) || (hasErrors() && noise() > bend());
  }

  /** Returns the expected squared distance of the height from the tangent at the crossing. */
  double variance() {
    return noise() * noise() + bend() * bend();
  }

  private double noise() {
    return StrictMath.log(ratio.high() / ratio.low()) / (2 * Quantiles.NORMAL);
  }

  private double bend() {
    return BEND * height() * height();
  }

  private double stretched(double limit) {
    return height() + SURE * (StrictMath.log(limit) - height());
  }
}
