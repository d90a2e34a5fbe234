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
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** The main figure: the metric along the axis, with a curve for each pipeline. */
final class CurveFigure {
  /** A curve would be lost under more markers and bars than this. */
  private static final int MAX_MARKERS = 30;

  private final ReportData study;
  private final RunMetadata setup;
  private final PanelLayout sweep;
  private final Palette palette;
  private final OverlaySeries landmarks;
  private final Set<String> drawn = new HashSet<>();
  private final Axis x;

  CurveFigure(ReportData study, PanelLayout sweep, Palette palette, OverlaySeries landmarks) {
    this.study = study;
    this.setup = study.setup();
    this.sweep = sweep;
    this.palette = palette;
    this.landmarks = landmarks;
    sweep.rows().forEach(row -> drawn.add(row.pipeline()));
    x =
        Axis.along(
            sweep.along().label(),
            Stream.concat(
                    sweep.rows().stream().map(sweep::position),
                    sweep.panels().keySet().stream()
                        .flatMap(panel -> uprights(panel).stream())
                        .map(OverlayPoint::value))
                .toList());
  }

  Figure figure() {
    Map<SweepPoint, List<Series>> contents = new LinkedHashMap<>();
    sweep.panels().forEach((panel, rows) -> contents.put(panel, series(panel, rows)));
    List<Series> all = contents.values().stream().flatMap(List::stream).toList();
    Axis y = height(all);
    List<Panel> panels = new ArrayList<>();
    contents.forEach(
        (panel, series) -> uprights(panel).forEach(mark -> series.add(0, upright(mark, y))));
    contents.forEach((panel, series) -> panels.add(Panel.clipped(Texts.of(panel), x, y, series)));
    boolean hasReference =
        all.stream().anyMatch(each -> each.look().form() == SeriesStyle.Form.HOLLOW);
    return Figure.of(
        Figures.stem(study),
        setup.metric().label() + " against " + sweep.along().label(),
        "Bands and bars are 95% intervals."
            + (hasReference ? " Hollow markers are reference values, ± one standard error." : "")
            + Figures.leftOut(study.rows(), sweep.panels()),
        panels,
        study.pipelines());
  }

  /** Holds every row, reference point and mark. Bounds may stretch it, but by a decade at most. */
  private Axis height(List<Series> all) {
    List<Double> values = new ArrayList<>(marks());
    values.addAll(heights(all, SeriesStyle.Form.HOLLOW));
    double floor = MetricAxisMapper.axis(setup, sweep.rows(), values).min() / 10;
    heights(all, SeriesStyle.Form.LINE).stream()
        .filter(value -> value >= floor)
        .forEach(values::add);
    return MetricAxisMapper.axis(setup, sweep.rows(), values);
  }

  private List<Double> heights(List<Series> all, SeriesStyle.Form form) {
    return all.stream()
        .filter(series -> series.look().form() == form)
        .flatMap(series -> series.data().stream())
        .filter(datum -> x.contains(datum.x().estimate()))
        .map(datum -> datum.y().estimate())
        .toList();
  }

  private List<Double> marks() {
    return study.targets().isEmpty() ? setup.mark().stream().boxed().toList() : study.targets();
  }

  private List<Series> series(SweepPoint panel, List<PointResult> rows) {
    List<Series> series = new ArrayList<>();
    for (double mark : marks()) {
      String name = study.targets().isEmpty() ? setup.metric().label() + " = " : "target ";
      var key =
          new LegendEntry(
              name + MessageFormats.exact(mark),
              SeriesStyle.plain(SeriesStyle.Form.LINE, SeriesStyle.GREY, SeriesStyle.Dash.DOTTED));
      series.add(
          Series.of(
              key, List.of(DataPoint.at(x.min(), mark, ""), DataPoint.at(x.max(), mark, ""))));
    }
    String along = sweep.along().key();
    landmarks
        .in(panel, OverlayPoint.Kind.BOUND, along)
        .forEach((name, marks) -> series.add(landmarks.bound(name, level(data(marks)))));
    Figures.grouped(rows, PointResult::pipeline)
        .forEach((name, curve) -> addCurve(name, curve, series));
    landmarks
        .in(panel, OverlayPoint.Kind.REFERENCE, along)
        .forEach((name, marks) -> series.add(landmarks.reference(name, data(marks), drawn)));
    for (ReportData.Reach reach : study.thresholds()) {
      if (reach.panel().equals(panel) && reach.crossing() instanceof Crossing.At at) {
        series.add(threshold(reach, at.x()));
      }
    }
    // Upper limits often lie among other pipelines' curves, and must not be hidden by them.
    series.sort(Comparator.comparing(each -> each.look().form() == SeriesStyle.Form.LIMIT));
    return series;
  }

  /** Returns the thresholds from theory that are places on this axis, unless theory has curves. */
  private List<OverlayPoint> uprights(SweepPoint panel) {
    boolean onAxis =
        setup.threshold().equals(sweep.along())
            && setup.cost().isEmpty()
            && study.targets().size() == 1;
    return onAxis && landmarks.in(panel, OverlayPoint.Kind.BOUND).isEmpty()
        ? landmarks.in(panel, OverlayPoint.Kind.THRESHOLD_BOUND)
        : List.of();
  }

  private Series upright(OverlayPoint mark, Axis y) {
    String note =
        mark.name() + "\n" + sweep.along().key() + " = " + Numbers.rounded(mark.value(), 3);
    return landmarks.bound(
        mark.name(),
        Stream.of(y.min(), study.targets().get(0), y.max())
            .map(height -> DataPoint.at(mark.value(), height, note))
            .toList());
  }

  /** A bound at a single point would not show, so it becomes a level line. */
  private List<DataPoint> level(List<DataPoint> data) {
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
    rows.sort(Comparator.comparingDouble(sweep::position));
    int stride = (rows.size() + MAX_MARKERS - 1) / MAX_MARKERS;
    series.addAll(
        MetricAxisMapper.curve(
            palette.key(name, SeriesStyle.Form.CURVE),
            rows,
            (row, place) -> {
              DataPoint full = MetricAxisMapper.datum(setup, sweep.position(row), row);
              return place % stride == 0 ? full : full.unmarked();
            }));
  }

  private List<DataPoint> data(List<OverlayPoint> marks) {
    List<DataPoint> data = new ArrayList<>();
    for (OverlayPoint mark : marks) {
      double value = mark.value();
      double error = mark.stderr().orElse(0);
      var note = new StringBuilder(mark.name());
      note.append(mark.kind() == OverlayPoint.Kind.REFERENCE ? " (reference)\n" : "\n");
      double position = mark.point().get(sweep.along().key());
      note.append(sweep.along().key()).append(" = ").append(Numbers.rounded(position, 4));
      note.append('\n').append(setup.metric().label()).append(' ').append(Numbers.brief(value));
      note.append(error > 0 ? " ± " + Numbers.rounded(error, 2) : "");
      var height = new Interval(value, value - error, value + error);
      data.add(new DataPoint(DataPoint.exactly(position), height, note.toString()));
    }
    return data;
  }

  private Series threshold(ReportData.Reach reach, Interval where) {
    LegendEntry pipeline = palette.key(reach.pipeline(), SeriesStyle.Form.CURVE);
    String name = reach.minimum().isPresent() ? "optimum" : "threshold";
    Interval place = reach.minimum().map(found -> DataPoint.exactly(found.place())).orElse(where);
    var key =
        new LegendEntry(
            name,
            SeriesStyle.plain(SeriesStyle.Form.SPAN, SeriesStyle.GREY, SeriesStyle.Dash.SOLID));
    String note = ThresholdFigure.note(setup, reach, where);
    return new Series(
        pipeline.look().as(SeriesStyle.Form.SPAN),
        List.of(new DataPoint(place, DataPoint.exactly(reach.target()), note)),
        List.of(pipeline, key));
  }
}
