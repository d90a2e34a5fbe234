package org.binsense.report.draw;

import java.util.List;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.Tick;
import org.binsense.report.draw.Canvas.Paint;
import org.binsense.report.draw.Canvas.Xy;

/** Draws one panel: grid, axes, labels and series. */
final class PanelPainter {
  static final double WIDTH = 440;
  static final double HEIGHT = 340;

  private static final double TICK_SIZE = 12;
  private static final double EXPONENT_SIZE = 9;
  private static final double LABEL_SIZE = 13;
  private static final double TITLE_SIZE = 14;

  /** A pointer cannot tell more tooltips apart along one series. */
  private static final int MAX_TOOLTIPS = 200;

  private final Canvas canvas;
  private final Panel panel;
  private final Xy origin;
  private final double left;
  private final double right;
  private final double top;
  private final double bottom;

  PanelPainter(Canvas canvas, Panel panel, Xy origin) {
    this.canvas = canvas;
    this.panel = panel;
    this.origin = origin;
    double widest = Tick.of(panel.y()).stream().mapToDouble(this::width).max().orElse(0);
    left = origin.x() + 32 + Math.max(26, widest);
    right = origin.x() + WIDTH - 14;
    top = origin.y() + 28;
    bottom = origin.y() + HEIGHT - 46;
  }

  void paint() {
    grid(true);
    grid(false);
    labels();
    double opacity = panel.bandOpacity();
    panel.series().forEach(series -> band(series, opacity));
    canvas.rectangle(left, top, right, bottom, Paint.stroke(0x555555, 0.8));
    panel.series().forEach(series -> canvas.group(series, () -> marks(series)));
  }

  private void grid(boolean minor) {
    Paint paint = Paint.stroke(minor ? 0xefefef : 0xd9d9d9, 0.7);
    for (Tick tick : Tick.of(panel.x())) {
      if (tick.isMinor() == minor) {
        double x = x(tick.value());
        canvas.line(new Xy(x, top), new Xy(x, bottom), paint);
        label(tick, new Xy(x - width(tick) / 2, bottom + 17));
      }
    }
    for (Tick tick : Tick.of(panel.y())) {
      if (tick.isMinor() == minor) {
        double y = y(tick.value());
        canvas.line(new Xy(left, y), new Xy(right, y), paint);
        label(tick, new Xy(left - 6 - width(tick), y + 4));
      }
    }
  }

  /** Text and exponent are anchored where they meet, so they stay together in any typeface. */
  private void label(Tick tick, Xy start) {
    if (tick.isMinor()) {
      return;
    }
    Xy end = start.plus(canvas.width(tick.text(), TICK_SIZE), 0);
    canvas.text(end, tick.text(), TICK_SIZE, Canvas.Anchor.END);
    if (!tick.exponent().isEmpty()) {
      canvas.text(end.plus(0.4, -5), tick.exponent(), EXPONENT_SIZE, Canvas.Anchor.START);
    }
  }

  private double width(Tick tick) {
    return canvas.width(tick.text(), TICK_SIZE) + canvas.width(tick.exponent(), EXPONENT_SIZE);
  }

  private void labels() {
    double middle = (left + right) / 2;
    title(new Xy(middle, top - 9), panel.title(), TITLE_SIZE, Canvas.Anchor.MIDDLE);
    title(new Xy(middle, bottom + 36), panel.x().label(), LABEL_SIZE, Canvas.Anchor.MIDDLE);
    var side = new Xy(origin.x() + 17, (top + bottom) / 2);
    title(side, panel.y().label(), LABEL_SIZE, Canvas.Anchor.UPWARDS);
  }

  private void title(Xy place, String text, double size, Canvas.Anchor anchor) {
    double room = anchor == Canvas.Anchor.UPWARDS ? HEIGHT - 30 : right - left;
    canvas.text(place, canvas.fitted(text, size, room), size, anchor);
  }

  private void band(Series series, double opacity) {
    List<Xy> outline = series.band().stream().map(this::place).toList();
    var paint = new Paint(series.style().colour(), 0, SeriesStyle.Dash.SOLID, opacity);
    if (!outline.isEmpty()) {
      canvas.group(series, () -> canvas.path(outline, true, paint));
    }
  }

  private void marks(Series series) {
    SeriesStyle style = series.style();
    if ((style.form() == SeriesStyle.Form.CURVE || !style.form().hasMarkers())
        && series.data().size() > 1) {
      canvas.path(
          series.data().stream().map(this::place).toList(), false, MarkerPainter.line(style));
    }
    for (DataPoint dataPoint : style.form().hasMarkers() ? series.marked() : List.<DataPoint>of()) {
      if (dataPoint.hasErrorBars()) {
        Xy from = place(dataPoint.x().low(), dataPoint.y().low());
        MarkerPainter.bar(canvas, style, from, place(dataPoint.x().high(), dataPoint.y().high()));
      }
      MarkerPainter.marker(canvas, style, place(dataPoint));
    }
    for (DataPoint dataPoint : series.spaced(MAX_TOOLTIPS)) {
      if (!dataPoint.tooltip().isEmpty()) {
        canvas.tooltip(place(dataPoint), dataPoint.tooltip());
      }
    }
  }

  private Xy place(DataPoint dataPoint) {
    return place(dataPoint.x().estimate(), dataPoint.y().estimate());
  }

  private Xy place(double x, double y) {
    return new Xy(x(x), y(y));
  }

  private double x(double value) {
    return left + panel.x().fraction(value) * (right - left);
  }

  private double y(double value) {
    return bottom - panel.y().fraction(value) * (bottom - top);
  }
}
