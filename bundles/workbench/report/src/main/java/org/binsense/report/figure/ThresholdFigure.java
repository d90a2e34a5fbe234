package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.MessageFormats;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.ReportData;
import org.binsense.report.table.Tables;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** The thresholds along the first parameter of the panels, when that has several values. */
record ThresholdFigure(ReportData report, Palette palette, OverlaySeries overlays, Quantity along) {

  static Optional<Figure> of(ReportData report, Palette palette, OverlaySeries overlays) {
    if (report.targets().size() != 1
        || report.thresholds().stream().noneMatch(each -> each.interval().isPresent())) {
      return Optional.empty();
    }
    return Stream.concat(report.metadata().panels().stream(), report.metadata().extras().stream())
        .filter(parameter -> values(report, parameter).size() > 1)
        .findFirst()
        .map(along -> new ThresholdFigure(report, palette, overlays, along).figure());
  }

  /** Returns a parameter's values, or none if some threshold lacks it. */
  private static Set<Double> values(ReportData report, Quantity parameter) {
    Set<Double> values = new TreeSet<>();
    for (ReportData.ThresholdResult result : report.thresholds()) {
      if (!result.panel().values().containsKey(parameter.key())) {
        return Set.of();
      }
      values.add(result.panel().get(parameter.key()));
    }
    return values;
  }

  static String tooltip(RunMetadata metadata, ReportData.ThresholdResult result, Interval where) {
    List<String> lines = new ArrayList<>();
    lines.add(result.pipeline() + " reaches " + MessageFormats.exact(result.target()));
    lines.add(Texts.of(result.panel()));
    lines.add(
        metadata.thresholdQuantity().label()
            + " "
            + Numbers.brief(where.estimate())
            + " "
            + Numbers.limits(where));
    for (Quantity detail : metadata.layout().costDetails()) {
      result
          .detail(detail)
          .ifPresent(value -> lines.add(detail.label() + " " + Numbers.brief(value)));
    }
    if (result.isAtEdge()) {
      lines.add("at the edge of the sweep");
    }
    return String.join("\n", lines);
  }

  private Figure figure() {
    Axis x = Axis.along(along.label(), values(report, along));
    Map<SweepPoint, List<ReportData.ThresholdResult>> groups =
        Figures.byPanel(report.thresholds(), result -> result.panel().without(along.key()));
    Map<SweepPoint, List<Series>> contents = new LinkedHashMap<>();
    groups.forEach((panel, results) -> contents.put(panel, series(panel, results)));
    var range =
        contents.values().stream()
            .flatMap(List::stream)
            .flatMap(series -> series.data().stream())
            .filter(dataPoint -> x.contains(dataPoint.x().estimate()))
            .flatMapToDouble(d -> DoubleStream.of(d.y().estimate(), d.y().low(), d.y().high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis y =
        Axis.linear(report.metadata().thresholdQuantity().label(), range.getMin(), range.getMax());
    List<Panel> panels = new ArrayList<>();
    contents.forEach((panel, series) -> panels.add(Panel.clipped(Texts.of(panel), x, y, series)));
    return Figure.of(
        Figures.stem(report) + "-thresholds",
        Tables.thresholdsTitle(report),
        "Bands and bars are 95% intervals. A curve has a gap where it does not reach the target"
            + " within the sweep."
            + Figures.leftOut(report.thresholds(), groups),
        panels,
        report.pipelines());
  }

  private List<Series> series(SweepPoint panel, List<ReportData.ThresholdResult> results) {
    List<Series> series = new ArrayList<>();
    thresholds(panel, OverlayPoint.Kind.THRESHOLD_BOUND, OverlayPoint.Kind.BOUND)
        .forEach((name, data) -> series.add(overlays.bound(name, data)));
    Set<String> drawn = new HashSet<>();
    for (var curve : Figures.grouped(results, ReportData.ThresholdResult::pipeline).entrySet()) {
      LegendEntry entry = palette.entry(curve.getKey(), SeriesStyle.Form.CURVE);
      curve.getValue().sort(Comparator.comparing(result -> result.panel().get(along.key())));
      List<Optional<DataPoint>> line = curve.getValue().stream().map(this::dataPoint).toList();
      series.addAll(Series.broken(entry, line));
      if (line.stream().anyMatch(Optional::isPresent)) {
        drawn.add(curve.getKey());
      }
    }
    for (var scheme :
        thresholds(panel, OverlayPoint.Kind.THRESHOLD_REFERENCE, OverlayPoint.Kind.REFERENCE)
            .entrySet()) {
      Series markers = overlays.reference(scheme.getKey(), scheme.getValue(), drawn);
      series.add(0, OverlaySeries.connectingLine(markers));
      series.add(markers);
    }
    return series;
  }

  /** Returns the thresholds that are given as such, and those that overlay curves imply. */
  private Map<String, List<DataPoint>> thresholds(
      SweepPoint panel, OverlayPoint.Kind given, OverlayPoint.Kind curves) {
    Map<String, List<DataPoint>> named = new LinkedHashMap<>();
    // A curve's crossing says nothing of the least cost.
    if (report.metadata().cost().isEmpty()) {
      overlays
          .in(panel, curves, along.key())
          .forEach((name, points) -> named.put(name, crossings(points)));
    }
    overlays
        .in(panel, given, along.key())
        .forEach(
            (name, points) ->
                named.put(
                    name,
                    points.stream()
                        .map(m -> dataPoint(m, m.value(), m.stderr().orElse(0)))
                        .toList()));
    return named;
  }

  private Optional<DataPoint> dataPoint(ReportData.ThresholdResult result) {
    Interval position = DataPoint.exactly(result.panel().get(along.key()));
    return result
        .interval()
        .map(where -> new DataPoint(position, where, tooltip(report.metadata(), result, where)));
  }

  private DataPoint dataPoint(OverlayPoint mark, double threshold, double error) {
    double position = mark.point().get(along.key());
    String tooltip =
        String.join(
            "\n",
            mark.name() + (mark.kind().isBound() ? "" : " (reference)"),
            along.key() + " = " + MessageFormats.exact(position),
            report.metadata().thresholdQuantity().label() + " " + Numbers.brief(threshold));
    return new DataPoint(
        DataPoint.exactly(position),
        new Interval(threshold, threshold - error, threshold + error),
        tooltip);
  }

  /** Returns where an overlay curve meets the target, for each value of the parameter. */
  private List<DataPoint> crossings(List<OverlayPoint> points) {
    List<DataPoint> data = new ArrayList<>();
    for (var curve : Figures.grouped(points, mark -> mark.point().get(along.key())).values()) {
      crossing(curve).ifPresent(threshold -> data.add(dataPoint(curve.get(0), threshold, 0)));
    }
    return data;
  }

  /** A bound is sampled finely enough to interpolate; a reference point must lie on the target. */
  private OptionalDouble crossing(List<OverlayPoint> curve) {
    String axis = report.metadata().axis().key();
    double target = report.targets().get(0);
    curve.sort(Comparator.comparing(mark -> mark.point().get(axis)));
    for (int i = 0; i < curve.size(); i++) {
      OverlayPoint mark = curve.get(i);
      if (mark.value() == target) {
        return OptionalDouble.of(mark.point().get(axis));
      }
      OverlayPoint before = curve.get(Math.max(0, i - 1));
      if (mark.kind() == OverlayPoint.Kind.BOUND
          && before.value() > target
          && mark.value() < target) {
        double fraction =
            Math.log(before.value() / target) / Math.log(before.value() / mark.value());
        double from = before.point().get(axis);
        return OptionalDouble.of(from + fraction * (mark.point().get(axis) - from));
      }
    }
    return OptionalDouble.empty();
  }
}
