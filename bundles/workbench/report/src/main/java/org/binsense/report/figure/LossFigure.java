package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.PointResult;

/** The metric split by cause, with a panel for each curve. */
record LossFigure(FigureContext context, List<Quantity> causes) {
  private static final LegendEntry ALL =
      LegendEntry.plain(
          "all causes", SeriesStyle.Form.LINE, SeriesStyle.INK, SeriesStyle.Dash.SOLID);

  Optional<Figure> figure() {
    if (causes.isEmpty() || context.rows().stream().allMatch(row -> row.errors() == 0)) {
      return Optional.empty();
    }
    List<List<PointResult>> curves =
        context.panels().values().stream()
            .flatMap(rows -> context.curves(rows).values().stream())
            .limit(FigureContext.MAX_PANELS)
            .toList();
    List<PointResult> rows = curves.stream().flatMap(List::stream).toList();
    var parts =
        rows.stream().flatMap(row -> causes.stream().map(cause -> part(row, cause))).toList();
    Axis x = context.axis(rows);
    var withErrors = rows.stream().filter(row -> row.errors() > 0).toList();
    Axis y = MetricAxisMapper.axis(context, withErrors, parts);
    String leftOut = rows.size() < context.report().rows().size() ? FigureContext.LEFT_OUT : "";
    return Optional.of(
        Figure.of(
            context.fileName("-losses"),
            context.metricLabel() + " by cause",
            "A cause has no marker where it never occurred." + leftOut,
            curves.stream().map(curve -> panel(curve, x, y)).toList(),
            causes.stream().map(Quantity::label).toList()));
  }

  private Panel panel(List<PointResult> curve, Axis x, Axis y) {
    List<Series> series = new ArrayList<>(segments(ALL, curve, row -> row.metric().estimate()));
    for (int i = 0; i < causes.size(); i++) {
      Quantity cause = causes.get(i);
      LegendEntry entry = Palette.entry(cause.label(), SeriesStyle.Form.CURVE, i);
      series.addAll(segments(entry, curve, row -> part(row, cause)));
    }
    String pipeline = curve.get(0).pipeline();
    String point = Texts.of(curve.get(0).point().without(context.along().key()));
    return Panel.clipped(point.isEmpty() ? pipeline : pipeline + ", " + point, x, y, series);
  }

  /** A logarithmic axis has no 0, so the line breaks there. */
  private List<Series> segments(
      LegendEntry entry, List<PointResult> curve, ToDoubleFunction<PointResult> height) {
    List<Optional<DataPoint>> line = new ArrayList<>();
    for (PointResult row : curve) {
      double y = height.applyAsDouble(row);
      String tooltip = MetricAxisMapper.tooltip(row, entry.label() + " " + Numbers.brief(y));
      line.add(
          y > 0 ? Optional.of(DataPoint.at(context.position(row), y, tooltip)) : Optional.empty());
    }
    return Series.broken(entry, line);
  }

  private static double part(PointResult row, Quantity cause) {
    return row.metricPart(cause.key()).orElse(0.0);
  }
}
