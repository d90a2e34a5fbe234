package org.binsense.report.chart;

import org.binsense.report.chart.SeriesStyle.Dash;
import org.binsense.report.chart.SeriesStyle.Form;

/** An entry of a legend. */
public record LegendEntry(String label, SeriesStyle style) {
  /** Returns the entry of something that is no pipeline's. */
  public static LegendEntry plain(String label, Form form, int colour, Dash dash) {
    return new LegendEntry(label, SeriesStyle.plain(form, colour, dash));
  }
}
