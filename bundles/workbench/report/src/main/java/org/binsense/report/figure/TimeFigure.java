package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.Datum;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.Key;
import org.binsense.report.chart.Look;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.study.Study;
import org.binsense.report.text.Texts;
import org.binsense.store.Point;
import org.binsense.store.Row;
import org.binsense.store.Setup;

/** The metric against the time to decode. Markers compare the pipelines at one point. */
final class TimeFigure {
  /** Over more points than this, a pipeline's path is a scribble of timing noise. */
  private static final int LONGEST_PATH = 30;

  private TimeFigure() {}

  static Optional<Figure> of(Study study, Sweep sweep, Palette palette) {
    List<Row> timed = sweep.rows().stream().filter(row -> row.seconds() > 0).toList();
    if (timed.isEmpty()) {
      return Optional.empty();
    }
    Setup setup = study.setup();
    var seconds = timed.stream().mapToDouble(Row::seconds).summaryStatistics();
    Axis x = Axis.logarithmic("Decoding time for a trial (s)", seconds.getMin(), seconds.getMax());
    Axis y = Measured.axis(setup, timed, List.of());
    List<Panel> panels = new ArrayList<>();
    for (List<Row> rows : sweep.panels().values()) {
      Point chosen = chosen(sweep, rows);
      List<Series> series = new ArrayList<>();
      for (var curve : Figures.grouped(rows, Row::pipeline).entrySet()) {
        Key key = palette.key(curve.getKey(), Look.Form.DOTS);
        List<Datum> path = new ArrayList<>();
        for (Row row : curve.getValue()) {
          if (row.errors() > 0 && row.seconds() > 0 && curve.getValue().size() <= LONGEST_PATH) {
            path.add(Measured.datum(setup, row.seconds(), row));
          }
          if (row.point().equals(chosen)) {
            List<Datum> dot = List.of(Measured.datum(setup, row.seconds(), row));
            series.add(row.errors() > 0 ? Series.of(key, dot) : Measured.limits(key, dot));
          }
        }
        series.add(new Series(key.look().as(Look.Form.FAINT), path, List.of(key)));
      }
      panels.add(Panel.clipped(Texts.of(chosen), x, y, series));
    }
    return Optional.of(
        Figure.of(
            Figures.stem(study) + "-time",
            setup.metric().label() + " against decoding time",
            "Markers compare the pipelines at the point in each title, and thin lines follow them"
                + " through the rest of the sweep. The time is the mean on one thread.",
            panels,
            study.pipelines()));
  }

  /** Returns the middle one of the points at which the most pipelines have counted errors. */
  private static Point chosen(Sweep sweep, List<Row> rows) {
    Map<Double, List<Row>> points = new TreeMap<>(Figures.grouped(rows, sweep::position));
    ToLongFunction<List<Row>> erring = at -> at.stream().filter(row -> row.errors() > 0).count();
    long most = points.values().stream().mapToLong(erring).max().orElseThrow();
    List<List<Row>> best =
        points.values().stream().filter(at -> erring.applyAsLong(at) == most).toList();
    return best.get(best.size() / 2).get(0).point();
  }
}
