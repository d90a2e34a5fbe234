package org.binsense.report.chart;

import org.binsense.stats.Interval;

/**
 * A point with its error bars.
 *
 * @param tooltip what the page shows on hover; empty for nothing
 * @param marked whether it gets a marker and bars, where its series has them
 */
public record DataPoint(Interval x, Interval y, String tooltip, boolean marked) {
  public DataPoint(Interval x, Interval y, String tooltip) {
    this(x, y, tooltip, true);
  }

  public DataPoint unmarked() {
    return new DataPoint(x, y, tooltip, false);
  }

  public static DataPoint at(double x, double y, String note) {
    return new DataPoint(exactly(x), exactly(y), note);
  }

  public static Interval exactly(double value) {
    return new Interval(value, value, value);
  }
}
