package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.Groups;
import org.binsense.report.text.Texts;
import org.binsense.store.PointResult;
import org.binsense.store.SweepPoint;

/** The metric against the time to decode. Markers compare the pipelines at one point. */
record TimeFigure(FigureContext context) {
  /** Over more points than this, a pipeline's path shows little but timing noise. */
  private static final int LONGEST_PATH = 30;

  Optional<Figure> figure() {
    List<PointResult> timed = context.rows().stream().filter(row -> row.seconds() > 0).toList();
    if (timed.isEmpty()) {
      return Optional.empty();
    }
    var seconds = timed.stream().mapToDouble(PointResult::seconds).summaryStatistics();
    Axis x = Axis.logarithmic("Decoding time for a trial (s)", seconds.getMin(), seconds.getMax());
    Axis y = MetricAxisMapper.axis(context, timed, List.of());
    List<Panel> panels = context.panels().values().stream().map(rows -> panel(rows, x, y)).toList();
    String title = context.metricLabel() + " against decoding time";
    String caption =
        "Markers compare the pipelines at the point in each title, and thin lines follow them"
            + " through the rest of the sweep. The time is the mean on one thread.";
    return Optional.of(context.figure("-time", title, caption, panels));
  }

  private Panel panel(List<PointResult> rows, Axis x, Axis y) {
    SweepPoint chosen = chosen(rows);
    List<Series> series = new ArrayList<>();
    for (var curve : Groups.of(rows, PointResult::pipeline).entrySet()) {
      LegendEntry entry = context.palette().entry(curve.getKey(), SeriesStyle.Form.DOTS);
      List<DataPoint> path = new ArrayList<>();
      for (PointResult row : curve.getValue()) {
        if (row.errors() > 0 && row.seconds() > 0 && curve.getValue().size() <= LONGEST_PATH) {
          path.add(MetricAxisMapper.dataPoint(context, row.seconds(), row));
        }
        if (row.point().equals(chosen)) {
          List<DataPoint> dot = List.of(MetricAxisMapper.dataPoint(context, row.seconds(), row));
          series.add(
              row.errors() > 0 ? Series.of(entry, dot) : MetricAxisMapper.limits(entry, dot));
        }
      }
      series.add(new Series(entry.style().as(SeriesStyle.Form.FAINT), path, List.of(entry)));
    }
    return Panel.clipped(Texts.of(chosen), x, y, series);
  }

  /** Returns the middle one of the points at which the most pipelines have counted errors. */
  private SweepPoint chosen(List<PointResult> rows) {
    Map<Double, List<PointResult>> points = new TreeMap<>(Groups.of(rows, context::position));
    ToLongFunction<List<PointResult>> withErrors =
        at -> at.stream().filter(row -> row.errors() > 0).count();
    long most = points.values().stream().mapToLong(withErrors).max().orElseThrow();
    var best = points.values().stream().filter(at -> withErrors.applyAsLong(at) == most).toList();
    return best.get(best.size() / 2).get(0).point();
  }
}
