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
import org.binsense.report.model.ReportData;
import org.binsense.report.model.UpdateCost;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.PointResult;
import org.binsense.store.SweepPoint;

/**
 * The metric against the cells that an update rewrote, in a panel for each point. A pipeline is one
 * marker, and the pipelines of one sweep, such as {@code ldpc[degree=8]}, make a curve.
 */
final class MeanFigure {
  private final ReportData report;
  private final List<PointResult> rows;
  private final List<String> families;

  MeanFigure(ReportData report) {
    this.report = report;
    rows = report.rows().stream().filter(row -> cells(row) > 0).toList();
    families = report.pipelines().stream().map(MeanFigure::family).distinct().toList();
  }

  Optional<Figure> figure() {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Map<SweepPoint, List<PointResult>> points = Figures.byPanel(rows, PointResult::point);
    var cells = rows.stream().mapToDouble(MeanFigure::cells).summaryStatistics();
    Axis x = Axis.logarithmic(UpdateCost.PER_UPDATE.label(), cells.getMin(), cells.getMax());
    Axis y = MetricAxisMapper.axis(report.metadata(), rows, List.of());
    List<Panel> panels = new ArrayList<>();
    points.forEach((point, at) -> panels.add(Panel.clipped(Texts.of(point), x, y, curves(at))));
    return Optional.of(
        Figure.of(
            Figures.stem(report) + "-cells",
            report.metadata().metric().label() + " against cells rewritten per update",
            "Each marker is a pipeline, at its counted mean. Bands and bars are 95% intervals."
                + Figures.leftOut(rows, points),
            panels,
            families));
  }

  private List<Series> curves(List<PointResult> panel) {
    List<Series> series = new ArrayList<>();
    for (var curve : Figures.grouped(panel, row -> family(row.pipeline())).entrySet()) {
      LegendEntry key =
          Palette.entry(curve.getKey(), SeriesStyle.Form.CURVE, families.indexOf(curve.getKey()));
      curve.getValue().sort(Comparator.comparingDouble(MeanFigure::cells));
      series.addAll(MetricAxisMapper.curve(key, curve.getValue(), (row, place) -> datum(row)));
    }
    return series;
  }

  private DataPoint datum(PointResult row) {
    DataPoint plain = MetricAxisMapper.dataPoint(report.metadata(), cells(row), row);
    String cost = "\n" + Numbers.rounded(cells(row), 4) + " cells an update";
    return new DataPoint(plain.x(), plain.y(), plain.tooltip() + cost);
  }

  private static double cells(PointResult row) {
    return UpdateCost.perUpdate(row).orElse(0.0);
  }

  private static String family(String pipeline) {
    return pipeline.replaceFirst("(?<=.)\\[[^\\[]*=[^\\[]*]", "");
  }
}
