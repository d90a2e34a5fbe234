package org.binsense.stats;

/** Where a falling curve meets a target. */
public sealed interface Crossing {
  /** The curve crosses inside the sweep. A limit that would lie outside the sweep is infinite. */
  record At(Interval x) implements Crossing {}

  /** The curve is still above the target where the sweep ends. */
  record NeverReached(double lastX) implements Crossing {}

  /** The curve is at or below the target where the sweep starts. */
  record AlwaysBelow(double firstX) implements Crossing {}
}
