package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.Datum;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.Key;
import org.binsense.report.chart.Look;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.study.Rewrites;
import org.binsense.report.study.Study;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.Point;
import org.binsense.store.Row;

/**
 * The metric against the cells that an update rewrote, in a panel for each point. A pipeline is one
 * marker, and the pipelines of one sweep, such as {@code ldpc[degree=8]}, make a curve.
 */
final class RewriteFigure {
  private final Study study;
  private final List<Row> rows;
  private final List<String> families;

  RewriteFigure(Study study) {
    this.study = study;
    rows = study.rows().stream().filter(row -> cells(row) > 0).toList();
    families = study.pipelines().stream().map(RewriteFigure::family).distinct().toList();
  }

  Optional<Figure> figure() {
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Map<Point, List<Row>> points = Figures.byPanel(rows, Row::point);
    var cells = rows.stream().mapToDouble(RewriteFigure::cells).summaryStatistics();
    Axis x = Axis.logarithmic(Rewrites.PER_UPDATE.label(), cells.getMin(), cells.getMax());
    Axis y = Measured.axis(study.setup(), rows, List.of());
    List<Panel> panels = new ArrayList<>();
    points.forEach((point, at) -> panels.add(Panel.clipped(Texts.of(point), x, y, curves(at))));
    return Optional.of(
        Figure.of(
            Figures.stem(study) + "-cells",
            study.setup().metric().label() + " against cells rewritten per update",
            "Each marker is a pipeline, at its counted mean. Bands and bars are 95% intervals."
                + Figures.leftOut(rows, points),
            panels,
            families));
  }

  private List<Series> curves(List<Row> panel) {
    List<Series> series = new ArrayList<>();
    for (var curve : Figures.grouped(panel, row -> family(row.pipeline())).entrySet()) {
      Key key = Palette.key(curve.getKey(), Look.Form.CURVE, families.indexOf(curve.getKey()));
      curve.getValue().sort(Comparator.comparingDouble(RewriteFigure::cells));
      series.addAll(Measured.curve(key, curve.getValue(), (row, place) -> datum(row)));
    }
    return series;
  }

  private Datum datum(Row row) {
    Datum plain = Measured.datum(study.setup(), cells(row), row);
    String cost = "\n" + Numbers.rounded(cells(row), 4) + " cells an update";
    return new Datum(plain.x(), plain.y(), plain.note() + cost);
  }

  private static double cells(Row row) {
    return Rewrites.perUpdate(row).orElse(0.0);
  }

  private static String family(String pipeline) {
    return pipeline.replaceFirst("(?<=.)\\[[^\\[]*=[^\\[]*]", "");
  }
}
