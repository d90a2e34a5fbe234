package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.binsense.api.experiment.Quantity;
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
import org.binsense.store.Row;
import org.binsense.store.Setup;

/** The metric split by cause, with a panel for each curve. */
final class LossFigure {
  private static final Key ALL =
      new Key("all causes", Look.plain(Look.Form.LINE, Look.INK, Look.Dash.SOLID));

  private final Setup setup;
  private final Sweep sweep;

  private LossFigure(Setup setup, Sweep sweep) {
    this.setup = setup;
    this.sweep = sweep;
  }

  static Optional<Figure> of(Study study, Sweep sweep) {
    return study.setup().losses().isEmpty()
            || sweep.rows().stream().allMatch(row -> row.errors() == 0)
        ? Optional.empty()
        : Optional.of(new LossFigure(study.setup(), sweep).figure(study));
  }

  private Figure figure(Study study) {
    List<List<Row>> curves =
        sweep.panels().values().stream()
            .flatMap(rows -> Figures.grouped(rows, Row::pipeline).values().stream())
            .limit(Figures.MOST_PANELS)
            .toList();
    List<Row> rows = curves.stream().flatMap(List::stream).toList();
    Axis x = sweep.axis(rows);
    List<Double> parts =
        rows.stream()
            .flatMap(row -> setup.losses().stream().map(cause -> part(row, cause)))
            .toList();
    Axis y = Measured.axis(setup, rows.stream().filter(row -> row.errors() > 0).toList(), parts);
    return Figure.of(
        Figures.stem(study) + "-losses",
        setup.metric().label() + " by cause",
        "A cause has no marker where it never occurred."
            + (rows.size() < study.rows().size() ? Figures.LEFT_OUT : ""),
        curves.stream()
            .map(curve -> Panel.clipped(title(curve.get(0)), x, y, series(curve)))
            .toList(),
        setup.losses().stream().map(Quantity::label).toList());
  }

  private String title(Row row) {
    String panel = Texts.of(row.point().without(sweep.along().key()));
    return panel.isEmpty() ? row.pipeline() : row.pipeline() + ", " + panel;
  }

  private List<Series> series(List<Row> curve) {
    curve.sort(Comparator.comparingDouble(sweep::position));
    List<Series> series = new ArrayList<>(stretches(ALL, curve, row -> row.metric().estimate()));
    for (int i = 0; i < setup.losses().size(); i++) {
      Quantity cause = setup.losses().get(i);
      Key key = Palette.key(cause.label(), Look.Form.CURVE, i);
      series.addAll(stretches(key, curve, row -> part(row, cause)));
    }
    return series;
  }

  /** A logarithmic axis has no 0, so the line breaks there. */
  private List<Series> stretches(Key key, List<Row> curve, ToDoubleFunction<Row> height) {
    return Series.broken(
        key, curve.stream().map(row -> datum(key, row, height.applyAsDouble(row))).toList());
  }

  private Optional<Datum> datum(Key key, Row row, double value) {
    String note =
        String.join(
            "\n", row.pipeline(), Texts.of(row.point()), key.label() + " " + Numbers.brief(value));
    return value > 0 ? Optional.of(Datum.at(sweep.position(row), value, note)) : Optional.empty();
  }

  private static double part(Row row, Quantity cause) {
    return row.part(cause.key()).orElse(0.0);
  }
}
