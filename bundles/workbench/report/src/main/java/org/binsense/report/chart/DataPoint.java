package org.binsense.report.chart;

import org.binsense.stats.Interval;

/**
 * A point with its error bars.
 *
 * @param note what the page shows on hover; empty for nothing
 * @param marked whether it gets a marker and bars, where its series has them
 */
public record DataPoint(Interval x, Interval y, String note, boolean marked) {
  public DataPoint(Interval x, Interval y, String note) {
    this(x, y, note, true);
  }

  public DataPoint unmarked() {
    return new DataPoint(x, y, note, false);
  }

  public static DataPoint at(double x, double y, String note) {
    return new DataPoint(exactly(x), exactly(y), note);
  }

  public static Interval exactly(double value) {
    return new Interval(value, value, value);
  }
}
