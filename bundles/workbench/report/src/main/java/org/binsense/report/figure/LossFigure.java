package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.binsense.api.experiment.Quantity;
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
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;

/** The metric split by cause, with a panel for each curve. */
final class LossFigure {
  private static final LegendEntry ALL =
      new LegendEntry(
          "all causes",
          SeriesStyle.plain(SeriesStyle.Form.LINE, SeriesStyle.INK, SeriesStyle.Dash.SOLID));

  private final RunMetadata setup;
  private final PanelLayout sweep;

  private LossFigure(RunMetadata setup, PanelLayout sweep) {
    this.setup = setup;
    this.sweep = sweep;
  }

  static Optional<Figure> of(ReportData study, PanelLayout sweep) {
    return study.setup().losses().isEmpty()
            || sweep.rows().stream().allMatch(row -> row.errors() == 0)
        ? Optional.empty()
        : Optional.of(new LossFigure(study.setup(), sweep).figure(study));
  }

  private Figure figure(ReportData study) {
    List<List<PointResult>> curves =
        sweep.panels().values().stream()
            .flatMap(rows -> Figures.grouped(rows, PointResult::pipeline).values().stream())
            .limit(Figures.MAX_PANELS)
            .toList();
    List<PointResult> rows = curves.stream().flatMap(List::stream).toList();
    Axis x = sweep.axis(rows);
    List<Double> parts =
        rows.stream()
            .flatMap(row -> setup.losses().stream().map(cause -> part(row, cause)))
            .toList();
    Axis y =
        MetricAxisMapper.axis(setup, rows.stream().filter(row -> row.errors() > 0).toList(), parts);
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

  private String title(PointResult row) {
    String panel = Texts.of(row.point().without(sweep.along().key()));
    return panel.isEmpty() ? row.pipeline() : row.pipeline() + ", " + panel;
  }

  private List<Series> series(List<PointResult> curve) {
    curve.sort(Comparator.comparingDouble(sweep::position));
    List<Series> series = new ArrayList<>(stretches(ALL, curve, row -> row.metric().estimate()));
    for (int i = 0; i < setup.losses().size(); i++) {
      Quantity cause = setup.losses().get(i);
      LegendEntry key = Palette.key(cause.label(), SeriesStyle.Form.CURVE, i);
      series.addAll(stretches(key, curve, row -> part(row, cause)));
    }
    return series;
  }

  /** A logarithmic axis has no 0, so the line breaks there. */
  private List<Series> stretches(
      LegendEntry key, List<PointResult> curve, ToDoubleFunction<PointResult> height) {
    return Series.broken(
        key, curve.stream().map(row -> datum(key, row, height.applyAsDouble(row))).toList());
  }

  private Optional<DataPoint> datum(LegendEntry key, PointResult row, double value) {
    String note =
        String.join(
            "\n", row.pipeline(), Texts.of(row.point()), key.label() + " " + Numbers.brief(value));
    return value > 0
        ? Optional.of(DataPoint.at(sweep.position(row), value, note))
        : Optional.empty();
  }

  private static double part(PointResult row, Quantity cause) {
    return row.part(cause.key()).orElse(0.0);
  }
}
