package org.binsense.runner.search;

import java.util.List;
import java.util.Optional;
import org.binsense.runner.plan.RunSettings;
import org.binsense.stats.Crossing;
import org.binsense.stats.Crossings;
import org.binsense.stats.CurvePoint;
import org.binsense.store.Threshold;

/** What a target asks of one curve. Its answer depends on the points alone. */
public interface ThresholdCriterion {
  /**
   * What the points say so far.
   *
   * @param near the place on the axis that the answer depends on most
   * @param probes where more trials are wanted; none if the answer is precise enough
   */
  record Finding(
      Crossing crossing, Optional<Threshold.Minimum> minimum, double near, List<Double> probes) {
    static Finding none(Crossing crossing) {
      return new Finding(crossing, Optional.empty(), Double.NaN, List.of());
    }
  }

  /** Evaluates at least one point, in order of x. */
  Finding evaluate(List<CurvePoint> points);

  /** Returns the criterion of finding where the curve meets the target. */
  static ThresholdCriterion crossing(RunSettings.Target target) {
    return points -> {
      Crossing crossing = Crossings.estimate(points, target.value());
      if (!(crossing instanceof Crossing.At at)) {
        return Finding.none(crossing);
      }
      List<Double> probes =
          at.x().width() <= target.width()
              ? List.of()
              : Crossings.nextProbes(points, target.value());
      return new Finding(crossing, Optional.empty(), at.x().estimate(), probes);
    };
  }
}
