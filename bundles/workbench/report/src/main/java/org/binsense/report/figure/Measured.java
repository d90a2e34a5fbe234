package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.Datum;
import org.binsense.report.chart.Key;
import org.binsense.report.chart.Look;
import org.binsense.report.chart.Series;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.Row;
import org.binsense.store.Setup;

/** How a row stands on a logarithmic axis of the metric. */
final class Measured {
  private static final Key LIMIT =
      new Key("no errors: upper limit", Look.plain(Look.Form.LIMIT, Look.GREY, Look.Dash.SOLID));

  private Measured() {}

  /** Returns the metric with its limits; with no errors, the upper limit alone. */
  static Interval height(Row row) {
    return row.errors() == 0 ? Datum.exactly(row.metric().high()) : row.metric();
  }

  static Datum datum(Setup setup, double x, Row row) {
    var note = new StringBuilder(row.pipeline()).append('\n').append(Texts.of(row.point()));
    note.append('\n').append(setup.metric().label());
    if (row.errors() == 0) {
      note.append(" below ").append(Numbers.brief(row.metric().high()));
    } else {
      note.append(' ').append(Numbers.brief(row.metric().estimate()));
      note.append(' ').append(Numbers.limits(row.metric()));
    }
    note.append('\n').append(Numbers.count(row.errors(), "error")).append(" in ");
    note.append(Numbers.count(row.trials(), "trial")).append(", ");
    note.append(Numbers.time(row.seconds())).append(" a trial");
    return new Datum(Datum.exactly(x), height(row), note.toString());
  }

  /** The line breaks at a row with no errors: a limit is no value to draw it through. */
  static List<Series> curve(Key key, List<Row> rows, BiFunction<Row, Integer, Datum> datumAt) {
    List<Optional<Datum>> line = new ArrayList<>();
    List<Datum> limits = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      Row row = rows.get(place);
      Datum datum = datumAt.apply(row, place);
      line.add(row.errors() > 0 ? Optional.of(datum) : Optional.empty());
      if (row.errors() == 0) {
        limits.add(datum);
      }
    }
    List<Series> series = new ArrayList<>(Series.broken(key, line));
    series.add(limits(key, limits));
    return series;
  }

  static Series limits(Key pipeline, List<Datum> data) {
    return new Series(pipeline.look().as(Look.Form.LIMIT), data, List.of(pipeline, LIMIT));
  }

  /**
   * Returns an axis that holds the rows and some other values.
   *
   * @param others those that are not positive are ignored
   */
  static Axis axis(Setup setup, List<Row> rows, List<Double> others) {
    List<Double> values = new ArrayList<>(others);
    for (Row row : rows) {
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
        setup.metric().label(), Collections.min(values), Collections.max(values));
  }
}
