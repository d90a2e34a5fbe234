package org.binsense.store;

import java.util.OptionalDouble;

/**
 * A value of the metric, or a threshold, that the run did not measure, to draw beside those it did.
 *
 * @param name a bound's name; for a reference point, its scheme's, which may be a pipeline's
 * @param point has the axis, unless the value is a threshold; a reference point may lack the keys
 *     of panels, and then fits them all
 */
public record OverlayPoint(
    Kind kind, String name, SweepPoint point, double value, OptionalDouble stderr) {
  /** Where a point comes from. */
  public enum Kind {
    /** The experiment's theory, sampled finely enough to draw as a line. */
    BOUND,
    /** The descriptor's file of published or earlier results. */
    REFERENCE,
    /** A threshold from the experiment's theory, for the run's target. */
    THRESHOLD_BOUND,
    /** A threshold from the descriptor's file. */
    THRESHOLD_REFERENCE;

    public boolean isBound() {
      return this == BOUND || this == THRESHOLD_BOUND;
    }
  }
}
