package org.binsense.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The points of a falling curve, in order of x. */
record Curve(List<TargetRelativePoint> points) {
  /** Points within this log distance of the target join the fit, even outside the bracket. */
  private static final double NEAR = 0.7;

  static Curve of(List<CurvePoint> points, double target) {
    if (!(target > 0 && Double.isFinite(target))) {
      throw new IllegalArgumentException("the target must be finite and above 0, not " + target);
    }
    return new Curve(
        points.stream()
            .filter(point -> point.statistics().trials() > 0)
            .map(point -> TargetRelativePoint.of(point, target))
            .sorted(Comparator.comparingDouble(TargetRelativePoint::x))
            .toList());
  }

  double firstX() {
    return points.get(0).x();
  }

  double lastX() {
    return points.get(points.size() - 1).x();
  }

  Crossing crossing() {
    int split = split();
    if (split == 0) {
      return new Crossing.AlwaysBelow(firstX());
    }
    if (split == points.size()) {
      return new Crossing.NeverReached(lastX());
    }
    Interval bracket = bracket(split);
    return new Crossing.At(
        LineFit.root(hasCliff(bracket) ? List.of() : near(bracket))
            .filter(root -> bracket.contains(root.estimate()))
            .filter(root -> firstX() <= root.estimate() && root.estimate() <= lastX())
            .map(root -> within(bracket, root))
            .orElse(bracket));
  }

  /**
   * Returns how many points lie above the target once the curve is made to fall. The running sum of
   * the excesses peaks where their isotonic regression changes sign.
   */
  private int split() {
    int split = 0;
    double sinceSplit = 0;
    for (int i = 0; i < points.size(); i++) {
      TargetRelativePoint point = points.get(i);
      sinceSplit += point.trials() * (point.ratio().estimate() - 1);
      if (sinceSplit > 0) {
        split = i + 1;
        sinceSplit = 0;
      }
    }
    return split;
  }

  /** Returns the nearest places that are surely on each side. This assumes no shape but a fall. */
  private Interval bracket(int split) {
    var above = points.subList(0, split).stream().filter(TargetRelativePoint::isSurelyAbove);
    var below =
        points.subList(split, points.size()).stream().filter(TargetRelativePoint::isSurelyBelow);
    return new Interval(
        (points.get(split - 1).x() + points.get(split).x()) / 2,
        above.mapToDouble(TargetRelativePoint::x).max().orElse(Double.NEGATIVE_INFINITY),
        below.mapToDouble(TargetRelativePoint::x).min().orElse(Double.POSITIVE_INFINITY));
  }

  private List<TargetRelativePoint> near(Interval bracket) {
    return points.stream()
        .filter(r -> r.hasErrors() && (bracket.contains(r.x()) || Math.abs(r.logRatio()) < NEAR))
        .toList();
  }

  /** Tells whether the curve drops so far between neighbours that no line can say where. */
  private boolean hasCliff(Interval bracket) {
    return IntStream.range(1, points.size())
        .filter(i -> points.get(i - 1).x() >= bracket.low())
        .filter(i -> points.get(i).x() <= bracket.high())
        .anyMatch(i -> points.get(i - 1).ratio().low() > 3 * points.get(i).ratio().high());
  }

  private Interval within(Interval bracket, Interval root) {
    return new Interval(
        root.estimate(),
        root.low() < firstX() ? bracket.low() : Math.max(root.low(), bracket.low()),
        root.high() > lastX() ? bracket.high() : Math.min(root.high(), bracket.high()));
  }
}
