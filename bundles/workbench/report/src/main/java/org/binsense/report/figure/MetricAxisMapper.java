package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.binsense.common.MessageFormats;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.SeriesStyle.Dash;
import org.binsense.report.chart.SeriesStyle.Form;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;

/** Places rows on a logarithmic axis of the metric. */
final class MetricAxisMapper {
  private static final LegendEntry LIMIT =
      LegendEntry.plain("no errors: upper limit", Form.LIMIT, SeriesStyle.GREY, Dash.SOLID);

  private MetricAxisMapper() {}

  /** Returns the metric with its limits; with no errors, the upper limit alone. */
  private static Interval height(PointResult row) {
    return row.errors() == 0 ? DataPoint.exactly(row.metric().high()) : row.metric();
  }

  static DataPoint dataPoint(FigureContext context, double x, PointResult row) {
    Interval metric = row.metric();
    String value =
        row.errors() == 0 ? "below " + Numbers.brief(metric.high()) : Numbers.withLimits(metric);
    String errors = MessageFormats.count(row.errors(), "error");
    String trials = MessageFormats.count(row.trials(), "trial");
    String counts = errors + " in " + trials + ", " + Numbers.time(row.seconds()) + " a trial";
    return DataPoint.at(
        x, height(row), tooltip(row, context.metricLabel() + " " + value + "\n" + counts));
  }

  static String tooltip(PointResult row, String values) {
    return String.join("\n", row.pipeline(), Texts.of(row.point()), values);
  }

  /** Joins the rows' points. It breaks at a row with no errors: a limit is no value to join. */
  static List<Series> curve(LegendEntry entry, List<PointResult> rows, List<DataPoint> data) {
    List<Optional<DataPoint>> line = new ArrayList<>();
    List<DataPoint> limits = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      line.add(rows.get(i).errors() > 0 ? Optional.of(data.get(i)) : Optional.empty());
      if (rows.get(i).errors() == 0) {
        limits.add(data.get(i));
      }
    }
    List<Series> series = new ArrayList<>(Series.broken(entry, line));
    series.add(limits(entry, limits));
    return series;
  }

  static Series limits(LegendEntry pipeline, List<DataPoint> data) {
    return new Series(pipeline.style().as(Form.LIMIT), data, List.of(pipeline, LIMIT));
  }

  /** Returns an axis that holds the rows, and those of some other values that are positive. */
  static Axis axis(FigureContext context, List<PointResult> rows, List<Double> others) {
    List<Double> values = new ArrayList<>(others);
    for (PointResult row : rows) {
      Interval height = height(row);
      values.add(height.high());
      // An arrow needs room, and the lower limit of a single error lies very far down.
      values.add(
          row.errors() == 0 ? height.high() / 2 : Math.max(height.low(), height.estimate() / 5));
    }
    values.removeIf(value -> !(value > 0 && Double.isFinite(value)));
    if (values.isEmpty()) {
      values.add(1.0);
    }
    return Axis.logarithmic(
        context.metricLabel(), Collections.min(values), Collections.max(values));
  }
}
