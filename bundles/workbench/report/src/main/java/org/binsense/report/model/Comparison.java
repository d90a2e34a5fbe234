package org.binsense.report.model;

import org.binsense.stats.Interval;
import org.binsense.stats.PairedErrorStatistics;
import org.binsense.store.PointResult;
import org.binsense.store.StoreReader;
import org.binsense.store.SweepPoint;

/**
 * Two rows of one point, on the trials that both have.
 *
 * @param difference the first's metric minus the second's
 */
public record Comparison(
    String first, String second, SweepPoint point, long trials, Interval difference) {

  /** Which of the two has the lower metric, if the interval tells. */
  public enum Verdict {
    FIRST,
    SECOND,
    UNCLEAR
  }

  /** Compares two rows of one store on up to {@code most} trials. */
  public static Comparison of(StoreReader store, PointResult first, PointResult second, long most) {
    PairedErrorStatistics statistics = store.pair(first, second, most);
    Interval difference = statistics.difference(first.scale());
    return new Comparison(
        first.pipeline(), second.pipeline(), first.point(), statistics.trials(), difference);
  }

  public Verdict verdict() {
    if (difference.high() < 0) {
      return Verdict.FIRST;
    }
    return difference.low() > 0 ? Verdict.SECOND : Verdict.UNCLEAR;
  }

  /** Returns the verdict in words, with these names for the two sides. */
  public String describe(String firstName, String secondName) {
    return switch (verdict()) {
      case FIRST -> firstName + " is better";
      case SECOND -> secondName + " is better";
      case UNCLEAR -> "no clear difference";
    };
  }
}
