package org.binsense.report.chart;

import org.binsense.stats.Interval;

/**
 * A point with its error bars.
 *
 * @param note what the page shows on hover; empty for nothing
 * @param marked whether it gets a marker and bars, where its series has them
 */
public record Datum(Interval x, Interval y, String note, boolean marked) {
  public Datum(Interval x, Interval y, String note) {
    this(x, y, note, true);
  }

  public Datum unmarked() {
    return new Datum(x, y, note, false);
  }

  public static Datum at(double x, double y, String note) {
    return new Datum(exactly(x), exactly(y), note);
  }

  public static Interval exactly(double value) {
    return new Interval(value, value, value);
  }
}
