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
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** The thresholds along the first parameter of the panels, when that has several values. */
final class ThresholdFigure {
  private final ReportData study;
  private final RunMetadata setup;
  private final Palette palette;
  private final OverlaySeries landmarks;
  private final Quantity along;

  private ThresholdFigure(
      ReportData study, Palette palette, OverlaySeries landmarks, Quantity along) {
    this.study = study;
    this.setup = study.setup();
    this.palette = palette;
    this.landmarks = landmarks;
    this.along = along;
  }

  static Optional<Figure> of(ReportData study, Palette palette, OverlaySeries landmarks) {
    if (study.targets().size() != 1
        || study.thresholds().stream().noneMatch(each -> each.crossing() instanceof Crossing.At)) {
      return Optional.empty();
    }
    return Stream.concat(study.setup().panels().stream(), study.setup().extras().stream())
        .filter(parameter -> values(study, parameter).size() > 1)
        .findFirst()
        .map(along -> new ThresholdFigure(study, palette, landmarks, along).figure());
  }

  /** Returns a parameter's values, or none if some threshold lacks it. */
  private static Set<Double> values(ReportData study, Quantity parameter) {
    Set<Double> values = new TreeSet<>();
    for (ReportData.Reach reach : study.thresholds()) {
      if (!reach.panel().values().containsKey(parameter.key())) {
        return Set.of();
      }
      values.add(reach.panel().get(parameter.key()));
    }
    return values;
  }

  static String note(RunMetadata setup, ReportData.Reach reach, Interval where) {
    List<String> lines = new ArrayList<>();
    lines.add(reach.pipeline() + " reaches " + MessageFormats.exact(reach.target()));
    lines.add(Texts.of(reach.panel()));
    lines.add(
        setup.threshold().label()
            + " "
            + Numbers.brief(where.estimate())
            + " "
            + Numbers.limits(where));
    for (Quantity detail : setup.costDetails()) {
      reach
          .detail(detail)
          .ifPresent(value -> lines.add(detail.label() + " " + Numbers.brief(value)));
    }
    if (reach.isAtEdge()) {
      lines.add("at the edge of the sweep");
    }
    return String.join("\n", lines);
  }

  private Figure figure() {
    Axis x = Axis.along(along.label(), values(study, along));
    Map<SweepPoint, List<ReportData.Reach>> groups =
        Figures.byPanel(study.thresholds(), reach -> reach.panel().without(along.key()));
    Map<SweepPoint, List<Series>> contents = new LinkedHashMap<>();
    groups.forEach((panel, reaches) -> contents.put(panel, series(panel, reaches)));
    var range =
        contents.values().stream()
            .flatMap(List::stream)
            .flatMap(series -> series.data().stream())
            .filter(datum -> x.contains(datum.x().estimate()))
            .flatMapToDouble(d -> DoubleStream.of(d.y().estimate(), d.y().low(), d.y().high()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Axis y = Axis.linear(setup.threshold().label(), range.getMin(), range.getMax());
    List<Panel> panels = new ArrayList<>();
    contents.forEach((panel, series) -> panels.add(Panel.clipped(Texts.of(panel), x, y, series)));
    return Figure.of(
        Figures.stem(study) + "-thresholds",
        Tables.thresholdsTitle(study),
        "Bands and bars are 95% intervals. A curve has a gap where it does not reach the target"
            + " within the sweep."
            + Figures.leftOut(study.thresholds(), groups),
        panels,
        study.pipelines());
  }

  private List<Series> series(SweepPoint panel, List<ReportData.Reach> reaches) {
    List<Series> series = new ArrayList<>();
    thresholds(panel, OverlayPoint.Kind.THRESHOLD_BOUND, OverlayPoint.Kind.BOUND)
        .forEach((name, data) -> series.add(landmarks.bound(name, data)));
    Set<String> drawn = new HashSet<>();
    for (var curve : Figures.grouped(reaches, ReportData.Reach::pipeline).entrySet()) {
      LegendEntry key = palette.key(curve.getKey(), SeriesStyle.Form.CURVE);
      curve.getValue().sort(Comparator.comparing(reach -> reach.panel().get(along.key())));
      List<Optional<DataPoint>> line = curve.getValue().stream().map(this::datum).toList();
      series.addAll(Series.broken(key, line));
      if (line.stream().anyMatch(Optional::isPresent)) {
        drawn.add(curve.getKey());
      }
    }
    for (var scheme :
        thresholds(panel, OverlayPoint.Kind.THRESHOLD_REFERENCE, OverlayPoint.Kind.REFERENCE)
            .entrySet()) {
      Series markers = landmarks.reference(scheme.getKey(), scheme.getValue(), drawn);
      series.add(0, OverlaySeries.thread(markers));
      series.add(markers);
    }
    return series;
  }

  /** Returns the thresholds that are given as such, and those that landmarks' curves imply. */
  private Map<String, List<DataPoint>> thresholds(
      SweepPoint panel, OverlayPoint.Kind given, OverlayPoint.Kind curves) {
    Map<String, List<DataPoint>> named = new LinkedHashMap<>();
    // A curve's crossing says nothing of the least cost.
    if (setup.cost().isEmpty()) {
      landmarks
          .in(panel, curves, along.key())
          .forEach((name, marks) -> named.put(name, crossings(marks)));
    }
    landmarks
        .in(panel, given, along.key())
        .forEach(
            (name, marks) ->
                named.put(
                    name,
                    marks.stream().map(m -> datum(m, m.value(), m.stderr().orElse(0))).toList()));
    return named;
  }

  private Optional<DataPoint> datum(ReportData.Reach reach) {
    Interval position = DataPoint.exactly(reach.panel().get(along.key()));
    return reach.crossing() instanceof Crossing.At at
        ? Optional.of(new DataPoint(position, at.x(), note(setup, reach, at.x())))
        : Optional.empty();
  }

  private DataPoint datum(OverlayPoint mark, double threshold, double error) {
    double position = mark.point().get(along.key());
    String note =
        String.join(
            "\n",
            mark.name() + (mark.kind().isBound() ? "" : " (reference)"),
            along.key() + " = " + MessageFormats.exact(position),
            setup.threshold().label() + " " + Numbers.brief(threshold));
    return new DataPoint(
        DataPoint.exactly(position),
        new Interval(threshold, threshold - error, threshold + error),
        note);
  }

  /** Returns where a landmark's curve meets the target, for each value of the parameter. */
  private List<DataPoint> crossings(List<OverlayPoint> marks) {
    List<DataPoint> data = new ArrayList<>();
    for (var curve : Figures.grouped(marks, mark -> mark.point().get(along.key())).values()) {
      crossing(curve).ifPresent(threshold -> data.add(datum(curve.get(0), threshold, 0)));
    }
    return data;
  }

  /** A bound is sampled finely enough to interpolate; a reference point must lie on the target. */
  private OptionalDouble crossing(List<OverlayPoint> curve) {
    String axis = setup.axis().key();
    double target = study.targets().get(0);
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
        double share = Math.log(before.value() / target) / Math.log(before.value() / mark.value());
        double from = before.point().get(axis);
        return OptionalDouble.of(from + share * (mark.point().get(axis) - from));
      }
    }
    return OptionalDouble.empty();
  }
}
