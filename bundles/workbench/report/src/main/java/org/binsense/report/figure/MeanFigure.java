package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.Ratios;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.PointResult;
import org.binsense.store.SweepPoint;

/**
 * The metric against a mean that the experiment declares, in a panel for each point. A pipeline is
 * one marker, and the pipelines of one sweep, such as {@code ldpc[degree=8]}, make a curve.
 */
final class MeanFigure {
  private final ReportData report;
  private final Ratios.Column<Double> mean;
  private final List<PointResult> rows;
  private final List<String> families;

  MeanFigure(ReportData report, Ratios.Column<Double> mean) {
    this.mean = mean;
    this.report = report;
    rows = report.rows().stream().filter(row -> value(row) > 0).toList();
    families = report.pipelines().stream().map(MeanFigure::family).distinct().toList();
  }

  Optional<Figure> figure(String name) {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Map<SweepPoint, List<PointResult>> points = Figures.byPanel(rows, PointResult::point);
    var range = rows.stream().mapToDouble(this::value).summaryStatistics();
    Axis x = Axis.logarithmic(mean.quantity().label(), range.getMin(), range.getMax());
    Axis y = MetricAxisMapper.axis(report.metadata(), rows, List.of());
    List<Panel> panels = new ArrayList<>();
    points.forEach((point, at) -> panels.add(Panel.clipped(Texts.of(point), x, y, curves(at))));
    return Optional.of(
        Figure.of(
            name,
            report.metadata().metric().label() + " against " + inSentence(mean.quantity().label()),
            "Each marker is a pipeline, at its counted mean. Bands and bars are 95% intervals."
                + Figures.leftOut(rows, points),
            panels,
            families));
  }

  private List<Series> curves(List<PointResult> panel) {
    List<Series> series = new ArrayList<>();
    for (var curve : Figures.grouped(panel, row -> family(row.pipeline())).entrySet()) {
      LegendEntry entry =
          Palette.entry(curve.getKey(), SeriesStyle.Form.CURVE, families.indexOf(curve.getKey()));
      curve.getValue().sort(Comparator.comparingDouble(this::value));
      series.addAll(MetricAxisMapper.curve(entry, curve.getValue(), (row, place) -> datum(row)));
    }
    return series;
  }

  private DataPoint datum(PointResult row) {
    DataPoint plain = MetricAxisMapper.dataPoint(report.metadata(), value(row), row);
    String cost = "\n" + Numbers.rounded(value(row), 4) + " " + mean.heading();
    return new DataPoint(plain.x(), plain.y(), plain.tooltip() + cost);
  }

  private double value(PointResult row) {
    return mean.of(row).orElse(0.0);
  }

  /** Drops the capital of an ordinary word, but not of a symbol such as Eb or BER. */
  private static String inSentence(String label) {
    return label.matches("[A-Z][a-z]{2}.*")
        ? Character.toLowerCase(label.charAt(0)) + label.substring(1)
        : label;
  }

  private static String family(String pipeline) {
    return pipeline.replaceFirst("(?<=.)\\[[^\\[]*=[^\\[]*]", "");
  }
}
