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
import java.util.stream.DoubleStream;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.MessageFormats;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.Groups;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportData.ThresholdResult;
import org.binsense.report.table.Tables;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** The thresholds along the first parameter of the panels, when that has several values. */
record ThresholdFigure(FigureContext context, OverlaySeries overlays, Quantity along) {
  static Optional<Figure> of(FigureContext context, OverlaySeries overlays) {
    ReportData report = context.report();
    if (report.targets().size() != 1
        || report.thresholds().stream().noneMatch(each -> each.interval().isPresent())) {
      return Optional.empty();
    }
    List<SweepPoint> panels = report.thresholds().stream().map(ThresholdResult::panel).toList();
    for (Quantity along : report.panelParameters()) {
      Set<Double> values = FigureContext.values(panels, along);
      if (values.size() > 1) {
        return Optional.of(new ThresholdFigure(context, overlays, along).figure(report, values));
      }
    }
    return Optional.empty();
  }

  static String tooltip(RunMetadata metadata, ThresholdResult result, Interval where) {
    List<String> lines = new ArrayList<>();
    lines.add(result.pipeline() + " reaches " + MessageFormats.exact(result.target()));
    lines.add(Texts.of(result.panel()));
    lines.add(metadata.thresholdQuantity().label() + " " + Numbers.withLimits(where));
    for (Quantity detail : metadata.layout().costDetails()) {
      result.detail(detail).ifPresent(it -> lines.add(detail.label() + " " + Numbers.brief(it)));
    }
    if (result.isAtEdge()) {
      lines.add("at the edge of the sweep");
    }
    return String.join("\n", lines);
  }

  private Figure figure(ReportData report, Set<Double> positions) {
    Axis x = Axis.along(along.label(), positions);
    var groups =
        FigureContext.byPanel(report.thresholds(), each -> each.panel().without(along.key()));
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
    String caption =
        "Bands and bars are 95% intervals. A curve has a gap where it does not reach the target"
            + " within the sweep."
            + FigureContext.leftOut(report.thresholds(), groups);
    var panels = FigureContext.draw(contents, x, y, series -> series);
    return context.figure("-thresholds", Tables.thresholdsTitle(report), caption, panels);
  }

  private List<Series> series(SweepPoint panel, List<ThresholdResult> results) {
    List<Series> series = new ArrayList<>();
    thresholds(panel, OverlayPoint.Kind.THRESHOLD_BOUND, OverlayPoint.Kind.BOUND)
        .forEach((name, data) -> series.add(overlays.bound(name, data)));
    Set<String> drawn = new HashSet<>();
    var curves =
        Groups.sorted(results, ThresholdResult::pipeline, each -> each.panel().get(along.key()));
    for (var curve : curves.entrySet()) {
      LegendEntry entry = context.palette().entry(curve.getKey(), SeriesStyle.Form.CURVE);
      List<Optional<DataPoint>> line = curve.getValue().stream().map(this::dataPoint).toList();
      series.addAll(Series.broken(entry, line));
      if (line.stream().anyMatch(Optional::isPresent)) {
        drawn.add(curve.getKey());
      }
    }
    var references =
        thresholds(panel, OverlayPoint.Kind.THRESHOLD_REFERENCE, OverlayPoint.Kind.REFERENCE);
    for (var scheme : references.entrySet()) {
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
    if (context.report().metadata().cost().isEmpty()) {
      overlays.in(panel, curves, along.key()).forEach((name, at) -> named.put(name, crossings(at)));
    }
    for (var scheme : overlays.in(panel, given, along.key()).entrySet()) {
      var data = scheme.getValue().stream().map(m -> dataPoint(m, m.value(), m.stderr().orElse(0)));
      named.put(scheme.getKey(), data.toList());
    }
    return named;
  }

  private Optional<DataPoint> dataPoint(ThresholdResult result) {
    double x = result.panel().get(along.key());
    RunMetadata metadata = context.report().metadata();
    return result.interval().map(y -> DataPoint.at(x, y, tooltip(metadata, result, y)));
  }

  private DataPoint dataPoint(OverlayPoint mark, double threshold, double error) {
    double position = mark.point().get(along.key());
    String place = along.key() + " = " + MessageFormats.exact(position);
    String label = context.report().metadata().thresholdQuantity().label();
    String values = place + "\n" + label + " " + Numbers.brief(threshold);
    return OverlaySeries.dataPoint(mark, position, threshold, error, values);
  }

  /** Returns where an overlay curve meets the target, for each value of the parameter. */
  private List<DataPoint> crossings(List<OverlayPoint> points) {
    List<DataPoint> data = new ArrayList<>();
    for (var curve : Groups.of(points, mark -> mark.point().get(along.key())).values()) {
      crossing(curve).ifPresent(threshold -> data.add(dataPoint(curve.get(0), threshold, 0)));
    }
    return data;
  }

  /** A bound is sampled finely enough to interpolate; a reference point must lie on the target. */
  private OptionalDouble crossing(List<OverlayPoint> curve) {
    String axis = context.report().metadata().axis().key();
    double target = context.report().targets().get(0);
    curve.sort(Comparator.comparing(mark -> mark.point().get(axis)));
    for (int i = 0; i < curve.size(); i++) {
      OverlayPoint mark = curve.get(i);
      if (mark.value() == target) {
        return OptionalDouble.of(mark.point().get(axis));
      }
      OverlayPoint before = curve.get(Math.max(0, i - 1));
      if (mark.kind().isBound() && before.value() > target && mark.value() < target) {
        double fraction =
            Math.log(before.value() / target) / Math.log(before.value() / mark.value());
        double from = before.point().get(axis);
        return OptionalDouble.of(from + fraction * (mark.point().get(axis) - from));
      }
    }
    return OptionalDouble.empty();
  }
}
