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
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** The main figure: the metric along the axis, with a curve for each pipeline. */
final class CurveFigure {
  /** A curve would be lost under more markers and bars than this. */
  private static final int MAX_MARKERS = 30;

  private final ReportData report;
  private final RunMetadata metadata;
  private final PanelLayout layout;
  private final Palette palette;
  private final OverlaySeries overlays;
  private final Set<String> drawn = new HashSet<>();
  private final Axis x;

  CurveFigure(ReportData report, PanelLayout layout, Palette palette, OverlaySeries overlays) {
    this.report = report;
    this.metadata = report.metadata();
    this.layout = layout;
    this.palette = palette;
    this.overlays = overlays;
    layout.rows().forEach(row -> drawn.add(row.pipeline()));
    x =
        Axis.along(
            layout.along().label(),
            Stream.concat(
                    layout.rows().stream().map(layout::position),
                    layout.panels().keySet().stream()
                        .flatMap(panel -> verticalBounds(panel).stream())
                        .map(OverlayPoint::value))
                .toList());
  }

  Figure figure() {
    Map<SweepPoint, List<Series>> contents = new LinkedHashMap<>();
    layout.panels().forEach((panel, rows) -> contents.put(panel, series(panel, rows)));
    List<Series> all = contents.values().stream().flatMap(List::stream).toList();
    Axis y = yAxis(all);
    List<Panel> panels = new ArrayList<>();
    contents.forEach(
        (panel, series) ->
            verticalBounds(panel).forEach(mark -> series.add(0, verticalLine(mark, y))));
    contents.forEach((panel, series) -> panels.add(Panel.clipped(Texts.of(panel), x, y, series)));
    boolean hasReference =
        all.stream().anyMatch(each -> each.style().form() == SeriesStyle.Form.HOLLOW);
    return Figure.of(
        Figures.stem(report),
        metadata.metric().label() + " against " + layout.along().label(),
        "Bands and bars are 95% intervals."
            + (hasReference ? " Hollow markers are reference values, ± one standard error." : "")
            + Figures.leftOut(report.rows(), layout.panels()),
        panels,
        report.pipelines());
  }

  /** Holds every row, reference point and mark. Bounds may stretch it, but by a decade at most. */
  private Axis yAxis(List<Series> all) {
    List<Double> values = new ArrayList<>(marks());
    values.addAll(yValues(all, SeriesStyle.Form.HOLLOW));
    double floor = MetricAxisMapper.axis(metadata, layout.rows(), values).min() / 10;
    yValues(all, SeriesStyle.Form.LINE).stream()
        .filter(value -> value >= floor)
        .forEach(values::add);
    return MetricAxisMapper.axis(metadata, layout.rows(), values);
  }

  private List<Double> yValues(List<Series> all, SeriesStyle.Form form) {
    return all.stream()
        .filter(series -> series.style().form() == form)
        .flatMap(series -> series.data().stream())
        .filter(dataPoint -> x.contains(dataPoint.x().estimate()))
        .map(dataPoint -> dataPoint.y().estimate())
        .toList();
  }

  private List<Double> marks() {
    return report.targets().isEmpty()
        ? metadata.layout().mark().stream().boxed().toList()
        : report.targets();
  }

  private List<Series> series(SweepPoint panel, List<PointResult> rows) {
    List<Series> series = new ArrayList<>();
    for (double mark : marks()) {
      String name = report.targets().isEmpty() ? metadata.metric().label() + " = " : "target ";
      var entry =
          new LegendEntry(
              name + MessageFormats.exact(mark),
              SeriesStyle.plain(SeriesStyle.Form.LINE, SeriesStyle.GREY, SeriesStyle.Dash.DOTTED));
      series.add(
          Series.of(
              entry, List.of(DataPoint.at(x.min(), mark, ""), DataPoint.at(x.max(), mark, ""))));
    }
    String along = layout.along().key();
    overlays
        .in(panel, OverlayPoint.Kind.BOUND, along)
        .forEach((name, points) -> series.add(overlays.bound(name, asLine(data(points)))));
    Figures.grouped(rows, PointResult::pipeline)
        .forEach((name, curve) -> addCurve(name, curve, series));
    overlays
        .in(panel, OverlayPoint.Kind.REFERENCE, along)
        .forEach((name, points) -> series.add(overlays.reference(name, data(points), drawn)));
    for (ReportData.ThresholdResult result : report.thresholds()) {
      if (result.panel().equals(panel)) {
        result.interval().ifPresent(where -> series.add(threshold(result, where)));
      }
    }
    // Upper limits often lie among other pipelines' curves, and must not be hidden by them.
    series.sort(Comparator.comparing(each -> each.style().form() == SeriesStyle.Form.LIMIT));
    return series;
  }

  /** Returns the thresholds from theory that are places on this axis, unless theory has curves. */
  private List<OverlayPoint> verticalBounds(SweepPoint panel) {
    boolean onAxis =
        metadata.thresholdQuantity().equals(layout.along())
            && metadata.cost().isEmpty()
            && report.targets().size() == 1;
    return onAxis && overlays.in(panel, OverlayPoint.Kind.BOUND).isEmpty()
        ? overlays.in(panel, OverlayPoint.Kind.THRESHOLD_BOUND)
        : List.of();
  }

  private Series verticalLine(OverlayPoint mark, Axis y) {
    String tooltip =
        mark.name() + "\n" + layout.along().key() + " = " + Numbers.rounded(mark.value(), 3);
    return overlays.bound(
        mark.name(),
        Stream.of(y.min(), report.targets().get(0), y.max())
            .map(height -> DataPoint.at(mark.value(), height, tooltip))
            .toList());
  }

  /** A bound at a single point would not show, so it becomes a level line. */
  private List<DataPoint> asLine(List<DataPoint> data) {
    DataPoint first = data.get(0);
    if (!first.x().equals(data.get(data.size() - 1).x())) {
      return data;
    }
    double value = first.y().estimate();
    double half = Math.min(first.x().estimate() - x.min(), x.max() - first.x().estimate()) / 3;
    return List.of(
        DataPoint.at(first.x().estimate() - half, value, ""),
        first,
        DataPoint.at(first.x().estimate() + half, value, ""));
  }

  private void addCurve(String name, List<PointResult> rows, List<Series> series) {
    rows.sort(Comparator.comparingDouble(layout::position));
    int stride = (rows.size() + MAX_MARKERS - 1) / MAX_MARKERS;
    series.addAll(
        MetricAxisMapper.curve(
            palette.entry(name, SeriesStyle.Form.CURVE),
            rows,
            (row, place) -> {
              DataPoint full = MetricAxisMapper.dataPoint(metadata, layout.position(row), row);
              return place % stride == 0 ? full : full.unmarked();
            }));
  }

  private List<DataPoint> data(List<OverlayPoint> points) {
    List<DataPoint> data = new ArrayList<>();
    for (OverlayPoint mark : points) {
      double value = mark.value();
      double error = mark.stderr().orElse(0);
      var tooltip = new StringBuilder(mark.name());
      tooltip.append(mark.kind() == OverlayPoint.Kind.REFERENCE ? " (reference)\n" : "\n");
      double position = mark.point().get(layout.along().key());
      tooltip.append(layout.along().key()).append(" = ").append(Numbers.rounded(position, 4));
      tooltip
          .append('\n')
          .append(metadata.metric().label())
          .append(' ')
          .append(Numbers.brief(value));
      tooltip.append(error > 0 ? " ± " + Numbers.rounded(error, 2) : "");
      var height = new Interval(value, value - error, value + error);
      data.add(new DataPoint(DataPoint.exactly(position), height, tooltip.toString()));
    }
    return data;
  }

  private Series threshold(ReportData.ThresholdResult result, Interval where) {
    LegendEntry pipeline = palette.entry(result.pipeline(), SeriesStyle.Form.CURVE);
    String name = result.stored().minimum().isPresent() ? "optimum" : "threshold";
    Interval place =
        result.stored().minimum().map(found -> DataPoint.exactly(found.axisValue())).orElse(where);
    var entry =
        new LegendEntry(
            name,
            SeriesStyle.plain(SeriesStyle.Form.SPAN, SeriesStyle.GREY, SeriesStyle.Dash.SOLID));
    String tooltip = ThresholdFigure.tooltip(metadata, result, where);
    return new Series(
        pipeline.style().as(SeriesStyle.Form.SPAN),
        List.of(new DataPoint(place, DataPoint.exactly(result.target()), tooltip)),
        List.of(pipeline, entry));
  }
}
