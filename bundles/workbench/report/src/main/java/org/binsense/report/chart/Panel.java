package org.binsense.report.chart;

import java.util.ArrayList;
import java.util.List;

/** One pair of axes. Later series are drawn over earlier ones. */
public record Panel(String title, Axis x, Axis y, List<Series> series) {
  /** Returns a panel with all that lies outside the axes cut away. */
  public static Panel clipped(String title, Axis x, Axis y, List<Series> series) {
    List<Series> inside = new ArrayList<>();
    series.forEach(each -> inside.addAll(Clipping.of(each, x, y)));
    return new Panel(title, x, y, inside);
  }

  /** Returns how opaque a band is: the more there are, the fainter, so that lines show through. */
  public double bandOpacity() {
    var styles = series.stream().map(Series::style).distinct();
    long curves = styles.filter(style -> style.form() == SeriesStyle.Form.CURVE).count();
    return curves <= 7 ? 0.16 : curves <= 14 ? 0.08 : 0.03;
  }
}
