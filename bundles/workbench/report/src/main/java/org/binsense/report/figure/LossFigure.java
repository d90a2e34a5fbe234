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
record LossFigure(RunMetadata metadata, PanelLayout layout) {
  private static final LegendEntry ALL =
      new LegendEntry(
          "all causes",
          SeriesStyle.plain(SeriesStyle.Form.LINE, SeriesStyle.INK, SeriesStyle.Dash.SOLID));

  static Optional<Figure> of(ReportData report, PanelLayout layout) {
    return report.metadata().layout().losses().isEmpty()
            || layout.rows().stream().allMatch(row -> row.errors() == 0)
        ? Optional.empty()
        : Optional.of(new LossFigure(report.metadata(), layout).figure(report));
  }

  private Figure figure(ReportData report) {
    List<List<PointResult>> curves =
        layout.panels().values().stream()
            .flatMap(rows -> Figures.grouped(rows, PointResult::pipeline).values().stream())
            .limit(Figures.MAX_PANELS)
            .toList();
    List<PointResult> rows = curves.stream().flatMap(List::stream).toList();
    Axis x = layout.axis(rows);
    List<Double> parts =
        rows.stream()
            .flatMap(row -> metadata.layout().losses().stream().map(cause -> part(row, cause)))
            .toList();
    Axis y =
        MetricAxisMapper.axis(
            metadata, rows.stream().filter(row -> row.errors() > 0).toList(), parts);
    return Figure.of(
        Figures.stem(report) + "-losses",
        metadata.metric().label() + " by cause",
        "A cause has no marker where it never occurred."
            + (rows.size() < report.rows().size() ? Figures.LEFT_OUT : ""),
        curves.stream()
            .map(curve -> Panel.clipped(title(curve.get(0)), x, y, series(curve)))
            .toList(),
        metadata.layout().losses().stream().map(Quantity::label).toList());
  }

  private String title(PointResult row) {
    String panel = Texts.of(row.point().without(layout.along().key()));
    return panel.isEmpty() ? row.pipeline() : row.pipeline() + ", " + panel;
  }

  private List<Series> series(List<PointResult> curve) {
    curve.sort(Comparator.comparingDouble(layout::position));
    List<Series> series = new ArrayList<>(segments(ALL, curve, row -> row.metric().estimate()));
    for (int i = 0; i < metadata.layout().losses().size(); i++) {
      Quantity cause = metadata.layout().losses().get(i);
      LegendEntry entry = Palette.entry(cause.label(), SeriesStyle.Form.CURVE, i);
      series.addAll(segments(entry, curve, row -> part(row, cause)));
    }
    return series;
  }

  /** A logarithmic axis has no 0, so the line breaks there. */
  private List<Series> segments(
      LegendEntry entry, List<PointResult> curve, ToDoubleFunction<PointResult> height) {
    return Series.broken(
        entry,
        curve.stream().map(row -> dataPoint(entry, row, height.applyAsDouble(row))).toList());
  }

  private Optional<DataPoint> dataPoint(LegendEntry entry, PointResult row, double value) {
    String tooltip =
        String.join(
            "\n",
            row.pipeline(),
            Texts.of(row.point()),
            entry.label() + " " + Numbers.brief(value));
    return value > 0
        ? Optional.of(DataPoint.at(layout.position(row), value, tooltip))
        : Optional.empty();
  }

  private static double part(PointResult row, Quantity cause) {
    return row.metricPart(cause.key()).orElse(0.0);
  }
}
