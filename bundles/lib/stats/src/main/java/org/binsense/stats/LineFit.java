package org.binsense.stats;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A weighted straight line through the log ratios of some points. */
final class LineFit {
  private LineFit() {}

  /**
   * Returns where the line meets the target, with Fieller's limits (1954), or nothing if the line
   * does not clearly fall. Scatter beyond the points' own variances widens the limits.
   */
  static Optional<Interval> root(List<TargetRelativePoint> points) {
    if (points.size() < 2) {
      return Optional.empty();
    }
    double weight = sum(points, r -> 1);
    double centre = sum(points, TargetRelativePoint::x) / weight;
    double level = sum(points, TargetRelativePoint::logRatio) / weight;
    double spread = sum(points, r -> square(r.x() - centre));
    double slope = sum(points, r -> (r.x() - centre) * (r.logRatio() - level)) / spread;
    double misfit = sum(points, r -> square(r.logRatio() - level - slope * (r.x() - centre)));
    double critical =
        square(Quantiles.NORMAL) * Math.max(1, misfit / Math.max(1, points.size() - 2));

    // The limits solve (level + slope·u)² = critical·(1/weight + u²/spread) for u = x − centre.
    double leading = square(slope) - critical / spread;
    if (!(slope < 0 && leading > 0)) {
      return Optional.empty();
    }
    double middle = centre - level * slope / leading;
    double margin = Math.sqrt(critical * (square(level) / spread + leading / weight)) / leading;
    return Optional.of(new Interval(centre - level / slope, middle - margin, middle + margin));
  }

  private static double sum(
      List<TargetRelativePoint> points, ToDoubleFunction<TargetRelativePoint> term) {
    return points.stream().mapToDouble(r -> term.applyAsDouble(r) / r.variance()).sum();
  }

  private static double square(double value) {
    return value * value;
  }
}
