package org.binsense.store;

import java.util.Map;
import java.util.Optional;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;

/**
 * Where a pipeline's curve in one panel reaches the target.
 *
 * @param crossing if the experiment has a cost, a {@link Crossing.At} holds the least cost
 * @param minimum where that least cost was found
 */
public record Threshold(
    String pipeline, SweepPoint panel, Crossing crossing, Optional<Minimum> minimum) {
  /**
   * Where the least cost is.
   *
   * @param axisValue on the axis
   * @param atEdge whether the sweep ends there
   * @param details by the keys of {@link org.binsense.api.experiment.Layout#costDetails}
   */
  public record Minimum(double axisValue, boolean atEdge, Map<String, Double> details) {}

  /** Makes a threshold that is no least cost. */
  public Threshold(String pipeline, SweepPoint panel, Crossing crossing) {
    this(pipeline, panel, crossing, Optional.empty());
  }

  /** Returns what the store holds of it. Without a crossing, that is the end of the sweep. */
  Interval interval() {
    if (crossing instanceof Crossing.At at) {
      return at.x();
    }
    double end =
        crossing instanceof Crossing.NeverReached never
            ? never.lastX()
            : ((Crossing.AlwaysBelow) crossing).firstX();
    return new Interval(end, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the kind of crossing, in the words of the store and of {@code thresholds.csv}. */
  public String outcome() {
    if (crossing instanceof Crossing.At) {
      return "reached";
    }
    return crossing instanceof Crossing.NeverReached ? "never reached" : "always below";
  }
}
