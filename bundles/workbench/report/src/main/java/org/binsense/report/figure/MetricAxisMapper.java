package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.binsense.common.MessageFormats;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;

/** Places rows on a logarithmic axis of the metric. */
final class MetricAxisMapper {
  private static final LegendEntry LIMIT =
      new LegendEntry(
          "no errors: upper limit",
          SeriesStyle.plain(SeriesStyle.Form.LIMIT, SeriesStyle.GREY, SeriesStyle.Dash.SOLID));

  private MetricAxisMapper() {}

  /** Returns the metric with its limits; with no errors, the upper limit alone. */
  static Interval height(PointResult row) {
    return row.errors() == 0 ? DataPoint.exactly(row.metric().high()) : row.metric();
  }

  static DataPoint dataPoint(RunMetadata metadata, double x, PointResult row) {
    var tooltip = new StringBuilder(row.pipeline()).append('\n').append(Texts.of(row.point()));
    tooltip.append('\n').append(metadata.metric().label());
    if (row.errors() == 0) {
      tooltip.append(" below ").append(Numbers.brief(row.metric().high()));
    } else {
      tooltip.append(' ').append(Numbers.brief(row.metric().estimate()));
      tooltip.append(' ').append(Numbers.limits(row.metric()));
    }
    tooltip.append('\n').append(MessageFormats.count(row.errors(), "error")).append(" in ");
    tooltip.append(MessageFormats.count(row.trials(), "trial")).append(", ");
    tooltip.append(Numbers.time(row.seconds())).append(" a trial");
    return new DataPoint(DataPoint.exactly(x), height(row), tooltip.toString());
  }

  /** The line breaks at a row with no errors: a limit is no value to draw it through. */
  static List<Series> curve(
      LegendEntry entry,
      List<PointResult> rows,
      BiFunction<PointResult, Integer, DataPoint> datumAt) {
    List<Optional<DataPoint>> line = new ArrayList<>();
    List<DataPoint> limits = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      PointResult row = rows.get(place);
      DataPoint dataPoint = datumAt.apply(row, place);
      line.add(row.errors() > 0 ? Optional.of(dataPoint) : Optional.empty());
      if (row.errors() == 0) {
        limits.add(dataPoint);
      }
    }
    List<Series> series = new ArrayList<>(Series.broken(entry, line));
    series.add(limits(entry, limits));
    return series;
  }

  static Series limits(LegendEntry pipeline, List<DataPoint> data) {
    return new Series(pipeline.style().as(SeriesStyle.Form.LIMIT), data, List.of(pipeline, LIMIT));
  }

  /**
   * Returns an axis that holds the rows and some other values.
   *
   * @param others those that are not positive are ignored
   */
  static Axis axis(RunMetadata metadata, List<PointResult> rows, List<Double> others) {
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
        metadata.metric().label(), Collections.min(values), Collections.max(values));
  }
}
