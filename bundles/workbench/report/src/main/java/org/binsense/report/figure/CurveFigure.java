package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.binsense.common.MessageFormats;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.SeriesStyle.Dash;
import org.binsense.report.chart.SeriesStyle.Form;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportData.ThresholdResult;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.SweepPoint;

/** The main figure: the metric along the axis, with a curve for each pipeline. */
final class CurveFigure {
  /** A curve would be lost under more markers and bars than this. */
  private static final int MAX_MARKERS = 30;

  private final FigureContext context;
  private final ReportData report;
  private final OverlaySeries overlays;
  private final String along;
  private final Set<String> drawn = new HashSet<>();
  private final Axis x;

  CurveFigure(FigureContext context, OverlaySeries overlays) {
    this.context = context;
    this.report = context.report();
    this.overlays = overlays;
    along = context.along().key();
    List<Double> positions = new ArrayList<>();
    context.rows().forEach(row -> positions.add(context.position(row)));
    context.rows().forEach(row -> drawn.add(row.pipeline()));
    for (SweepPoint panel : context.panels().keySet()) {
      verticalBounds(panel).forEach(mark -> positions.add(mark.value()));
    }
    x = Axis.along(context.along().label(), positions);
  }

  Figure figure() {
    Map<SweepPoint, List<Series>> contents = new LinkedHashMap<>();
    context.panels().forEach((panel, rows) -> contents.put(panel, series(panel, rows)));
    List<Series> all = contents.values().stream().flatMap(List::stream).toList();
    Axis y = yAxis(all);
    contents.forEach(
        (at, series) -> verticalBounds(at).forEach(mark -> series.add(0, verticalLine(mark, y))));
    boolean hasReference = all.stream().anyMatch(each -> each.style().form() == Form.HOLLOW);
    String caption =
        "Bands and bars are 95% intervals."
            + (hasReference ? " Hollow markers are reference values, ± one standard error." : "")
            + FigureContext.leftOut(report.rows(), context.panels());
    String title = context.metricLabel() + " against " + context.along().label();
    return context.figure("", title, caption, FigureContext.draw(contents, x, y, series -> series));
  }

  /** Holds every row, reference point and mark. Bounds may stretch it, but by a decade at most. */
  private Axis yAxis(List<Series> all) {
    List<Double> values = new ArrayList<>(marks());
    values.addAll(yValues(all, Form.HOLLOW));
    double floor = MetricAxisMapper.axis(context, context.rows(), values).min() / 10;
    yValues(all, Form.LINE).stream().filter(value -> value >= floor).forEach(values::add);
    return MetricAxisMapper.axis(context, context.rows(), values);
  }

  private List<Double> yValues(List<Series> all, Form form) {
    return all.stream()
        .filter(series -> series.style().form() == form)
        .flatMap(series -> series.data().stream())
        .filter(dataPoint -> x.contains(dataPoint.x().estimate()))
        .map(dataPoint -> dataPoint.y().estimate())
        .toList();
  }

  private List<Double> marks() {
    return report.targets().isEmpty()
        ? report.metadata().layout().mark().stream().boxed().toList()
        : report.targets();
  }

  private List<Series> series(SweepPoint panel, List<PointResult> rows) {
    List<Series> series = new ArrayList<>();
    for (double mark : marks()) {
      String name = report.targets().isEmpty() ? context.metricLabel() + " = " : "target ";
      String label = name + MessageFormats.exact(mark);
      var level = List.of(DataPoint.at(x.min(), mark, ""), DataPoint.at(x.max(), mark, ""));
      series.add(
          Series.of(LegendEntry.plain(label, Form.LINE, SeriesStyle.GREY, Dash.DOTTED), level));
    }
    var bounds = overlays.in(panel, OverlayPoint.Kind.BOUND, along);
    bounds.forEach((name, points) -> series.add(overlays.bound(name, asLine(data(points)))));
    context.curves(rows).forEach((name, curve) -> series.addAll(curve(name, curve)));
    var references = overlays.in(panel, OverlayPoint.Kind.REFERENCE, along);
    references.forEach((name, points) -> series.add(overlays.reference(name, data(points), drawn)));
    for (ThresholdResult result : report.thresholds()) {
      if (result.panel().equals(panel)) {
        result.interval().ifPresent(where -> series.add(threshold(result, where)));
      }
    }
    // Upper limits often lie among other pipelines' curves, and must not be hidden by them.
    series.sort(Comparator.comparing(each -> each.style().form() == Form.LIMIT));
    return series;
  }

  /** Returns the thresholds from theory that are places on this axis, unless theory has curves. */
  private List<OverlayPoint> verticalBounds(SweepPoint panel) {
    boolean onAxis =
        report.metadata().axis().equals(context.along())
            && report.metadata().cost().isEmpty()
            && report.targets().size() == 1;
    return onAxis && overlays.in(panel, OverlayPoint.Kind.BOUND).isEmpty()
        ? overlays.in(panel, OverlayPoint.Kind.THRESHOLD_BOUND)
        : List.of();
  }

  private Series verticalLine(OverlayPoint mark, Axis y) {
    String tooltip = mark.name() + "\n" + along + " = " + Numbers.rounded(mark.value(), 3);
    var heights = Stream.of(y.min(), report.targets().get(0), y.max());
    return overlays.bound(
        mark.name(), heights.map(h -> DataPoint.at(mark.value(), h, tooltip)).toList());
  }

  /** A bound at a single point would not show, so it becomes a level line. */
  private List<DataPoint> asLine(List<DataPoint> data) {
    DataPoint first = data.get(0);
    if (!first.x().equals(data.get(data.size() - 1).x())) {
      return data;
    }
    double value = first.y().estimate();
    double at = first.x().estimate();
    double half = Math.min(at - x.min(), x.max() - at) / 3;
    return List.of(DataPoint.at(at - half, value, ""), first, DataPoint.at(at + half, value, ""));
  }

  private List<Series> curve(String name, List<PointResult> rows) {
    int stride = (rows.size() + MAX_MARKERS - 1) / MAX_MARKERS;
    List<DataPoint> data = new ArrayList<>();
    for (PointResult row : rows) {
      DataPoint full = MetricAxisMapper.dataPoint(context, context.position(row), row);
      data.add(data.size() % stride == 0 ? full : full.unmarked());
    }
    return MetricAxisMapper.curve(context.palette().entry(name, Form.CURVE), rows, data);
  }

  private List<DataPoint> data(List<OverlayPoint> points) {
    List<DataPoint> data = new ArrayList<>();
    for (OverlayPoint mark : points) {
      double position = mark.point().get(along);
      double error = mark.stderr().orElse(0);
      String place = along + " = " + Numbers.rounded(position, 4);
      String value = context.metricLabel() + " " + Numbers.brief(mark.value());
      String values = place + "\n" + value + (error > 0 ? " ± " + Numbers.rounded(error, 2) : "");
      data.add(OverlaySeries.dataPoint(mark, position, mark.value(), error, values));
    }
    return data;
  }

  private Series threshold(ThresholdResult result, Interval where) {
    LegendEntry pipeline = context.palette().entry(result.pipeline(), Form.CURVE);
    var minimum = result.stored().minimum();
    String name = minimum.isPresent() ? "optimum" : "threshold";
    Interval place = minimum.map(found -> DataPoint.exactly(found.axisValue())).orElse(where);
    LegendEntry entry = LegendEntry.plain(name, Form.SPAN, SeriesStyle.GREY, Dash.SOLID);
    String tooltip = ThresholdFigure.tooltip(report.metadata(), result, where);
    var dataPoint = new DataPoint(place, DataPoint.exactly(result.target()), tooltip, true);
    return new Series(pipeline.style().as(Form.SPAN), List.of(dataPoint), List.of(pipeline, entry));
  }
}
