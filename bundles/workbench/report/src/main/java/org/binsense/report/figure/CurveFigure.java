package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.Datum;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.Key;
import org.binsense.report.chart.Look;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.study.Study;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.Landmark;
import org.binsense.store.Point;
import org.binsense.store.Row;
import org.binsense.store.Setup;

/** The main figure: the metric along the axis, with a curve for each pipeline. */
final class CurveFigure {
  /** A curve would be lost under more markers and bars than this. */
  private static final int MOST_MARKERS = 30;

  private final Study study;
  private final Setup setup;
  private final Sweep sweep;
  private final Palette palette;
  private final Landmarks landmarks;
  private final Set<String> drawn = new HashSet<>();
  private final Axis x;

  CurveFigure(Study study, Sweep sweep, Palette palette, Landmarks landmarks) {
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
                        .map(Landmark::value))
                .toList());
  }

  Figure figure() {
    Map<Point, List<Series>> contents = new LinkedHashMap<>();
    sweep.panels().forEach((panel, rows) -> contents.put(panel, series(panel, rows)));
    List<Series> all = contents.values().stream().flatMap(List::stream).toList();
    Axis y = height(all);
    List<Panel> panels = new ArrayList<>();
    contents.forEach(
        (panel, series) -> uprights(panel).forEach(mark -> series.add(0, upright(mark, y))));
    contents.forEach((panel, series) -> panels.add(Panel.clipped(Texts.of(panel), x, y, series)));
    boolean hasReference = all.stream().anyMatch(each -> each.look().form() == Look.Form.HOLLOW);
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
    values.addAll(heights(all, Look.Form.HOLLOW));
    double floor = Measured.axis(setup, sweep.rows(), values).min() / 10;
    heights(all, Look.Form.LINE).stream().filter(value -> value >= floor).forEach(values::add);
    return Measured.axis(setup, sweep.rows(), values);
  }

  private List<Double> heights(List<Series> all, Look.Form form) {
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

  private List<Series> series(Point panel, List<Row> rows) {
    List<Series> series = new ArrayList<>();
    for (double mark : marks()) {
      String name = study.targets().isEmpty() ? setup.metric().label() + " = " : "target ";
      var key =
          new Key(name + Point.text(mark), Look.plain(Look.Form.LINE, Look.GREY, Look.Dash.DOTTED));
      series.add(Series.of(key, List.of(Datum.at(x.min(), mark, ""), Datum.at(x.max(), mark, ""))));
    }
    String along = sweep.along().key();
    landmarks
        .in(panel, Landmark.Kind.BOUND, along)
        .forEach((name, marks) -> series.add(landmarks.bound(name, level(data(marks)))));
    Figures.grouped(rows, Row::pipeline).forEach((name, curve) -> addCurve(name, curve, series));
    landmarks
        .in(panel, Landmark.Kind.REFERENCE, along)
        .forEach((name, marks) -> series.add(landmarks.reference(name, data(marks), drawn)));
    for (Study.Reach reach : study.thresholds()) {
      if (reach.panel().equals(panel) && reach.crossing() instanceof Crossing.At at) {
        series.add(threshold(reach, at.x()));
      }
    }
    // Upper limits often lie among other pipelines' curves, and must not be hidden by them.
    series.sort(Comparator.comparing(each -> each.look().form() == Look.Form.LIMIT));
    return series;
  }

  /** Returns the thresholds from theory that are places on this axis, unless theory has curves. */
  private List<Landmark> uprights(Point panel) {
    boolean onAxis =
        setup.threshold().equals(sweep.along())
            && setup.cost().isEmpty()
            && study.targets().size() == 1;
    return onAxis && landmarks.in(panel, Landmark.Kind.BOUND).isEmpty()
        ? landmarks.in(panel, Landmark.Kind.THRESHOLD_BOUND)
        : List.of();
  }

  private Series upright(Landmark mark, Axis y) {
    String note =
        mark.name() + "\n" + sweep.along().key() + " = " + Numbers.rounded(mark.value(), 3);
    return landmarks.bound(
        mark.name(),
        Stream.of(y.min(), study.targets().get(0), y.max())
            .map(height -> Datum.at(mark.value(), height, note))
            .toList());
  }

  /** A bound at a single point would not show, so it becomes a level line. */
  private List<Datum> level(List<Datum> data) {
    Datum first = data.get(0);
    if (!first.x().equals(data.get(data.size() - 1).x())) {
      return data;
    }
    double value = first.y().estimate();
    double half = Math.min(first.x().estimate() - x.min(), x.max() - first.x().estimate()) / 3;
    return List.of(
        Datum.at(first.x().estimate() - half, value, ""),
        first,
        Datum.at(first.x().estimate() + half, value, ""));
  }

  private void addCurve(String name, List<Row> rows, List<Series> series) {
    rows.sort(Comparator.comparingDouble(sweep::position));
    int stride = (rows.size() + MOST_MARKERS - 1) / MOST_MARKERS;
    series.addAll(
        Measured.curve(
            palette.key(name, Look.Form.CURVE),
            rows,
            (row, place) -> {
              Datum full = Measured.datum(setup, sweep.position(row), row);
              return place % stride == 0 ? full : full.unmarked();
            }));
  }

  private List<Datum> data(List<Landmark> marks) {
    List<Datum> data = new ArrayList<>();
    for (Landmark mark : marks) {
      double value = mark.value();
      double error = mark.stderr().orElse(0);
      var note = new StringBuilder(mark.name());
      note.append(mark.kind() == Landmark.Kind.REFERENCE ? " (reference)\n" : "\n");
      double position = mark.point().get(sweep.along().key());
      note.append(sweep.along().key()).append(" = ").append(Numbers.rounded(position, 4));
      note.append('\n').append(setup.metric().label()).append(' ').append(Numbers.brief(value));
      note.append(error > 0 ? " ± " + Numbers.rounded(error, 2) : "");
      var height = new Interval(value, value - error, value + error);
      data.add(new Datum(Datum.exactly(position), height, note.toString()));
    }
    return data;
  }

  private Series threshold(Study.Reach reach, Interval where) {
    Key pipeline = palette.key(reach.pipeline(), Look.Form.CURVE);
    String name = reach.minimum().isPresent() ? "optimum" : "threshold";
    Interval place = reach.minimum().map(found -> Datum.exactly(found.place())).orElse(where);
    var key = new Key(name, Look.plain(Look.Form.SPAN, Look.GREY, Look.Dash.SOLID));
    String note = ThresholdFigure.note(setup, reach, where);
    return new Series(
        pipeline.look().as(Look.Form.SPAN),
        List.of(new Datum(place, Datum.exactly(reach.target()), note)),
        List.of(pipeline, key));
  }
}
