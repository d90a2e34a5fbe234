package org.binsense.report.chart;

import org.binsense.stats.Interval;

/**
 * A point with its error bars.
 *
 * @param tooltip what the page shows on hover; empty for nothing
 * @param marked whether it gets a marker and bars, where its series has them
 */
public record DataPoint(Interval x, Interval y, String tooltip, boolean marked) {

  public DataPoint unmarked() {
    return new DataPoint(x, y, tooltip, false);
  }

  public static DataPoint at(double x, double y, String tooltip) {
    return at(x, exactly(y), tooltip);
  }

  public static DataPoint at(double x, Interval y, String tooltip) {
    return new DataPoint(exactly(x), y, tooltip, true);
  }

  public static Interval exactly(double value) {
    return new Interval(value, value, value);
  }

  public boolean hasErrorBars() {
    return x.width() > 0 || y.width() > 0;
  }
}
