package org.binsense.stats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Finds where a falling curve meets a target. Points may come in any order. */
public final class Crossings {
  private Crossings() {}

  /**
   * Returns the crossing, from a weighted fit of the metric's logarithm near the target.
   *
   * @throws IllegalArgumentException if no point has a trial, or the target is not above 0
   */
  public static Crossing estimate(List<CurvePoint> points, double target) {
    Curve curve = Curve.of(points, target);
    if (curve.points().isEmpty()) {
      throw new IllegalArgumentException("a crossing needs a point with a trial");
    }
    return curve.crossing();
  }

  /**
   * Returns one or two places inside the sweep, ascending, where more trials narrow the crossing's
   * interval most; none if there is no crossing. Each is a point's own x, whose trials should be
   * doubled, or a short decimal for a new point.
   */
  public static List<Double> nextProbes(List<CurvePoint> points, double target) {
    Curve curve = Curve.of(points, target);
    if (curve.points().isEmpty() || !(curve.crossing() instanceof Crossing.At at)) {
      return List.of();
    }
    double low = Math.max(at.x().low(), curve.firstX());
    double high = Math.min(at.x().high(), curve.lastX());
    double middle = (low + high) / 2;
    double width = high - low;
    // An open end closes only once the sweep's outermost point is surely on its side.
    return Stream.of(
            Double.isInfinite(at.x().low()) ? low : probe(curve, middle, -width),
            Double.isInfinite(at.x().high()) ? high : probe(curve, middle, width))
        .distinct()
        .sorted()
        .toList();
  }

  /** Prefers a noisy point within reach, since doubling gains more than a fresh start. */
  private static double probe(Curve curve, double middle, double range) {
    if (range == 0) {
      return middle;
    }
    double third = middle + range / 6;
    return curve.points().stream()
        .filter(r -> (r.x() - middle) / range >= 0 && (r.x() - middle) / range <= 1)
        .filter(TargetRelativePoint::isNoisy)
        .max(
            Comparator.comparingLong(TargetRelativePoint::trials)
                .thenComparingDouble(r -> -Math.abs(r.x() - third)))
        .map(TargetRelativePoint::x)
        .orElseGet(() -> shortDecimal(third, Math.abs(range) / 8));
  }

  /** Returns the decimal with the fewest places that lies within the tolerance of a value. */
  private static double shortDecimal(double value, double tolerance) {
    for (int places = 0; ; places++) {
      double rounded =
          BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
      if (Math.abs(rounded - value) <= tolerance) {
        return rounded;
      }
    }
  }
}
