package org.binsense.report.draw;

import java.util.ArrayList;
import java.util.List;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;

/** Lays out a whole figure: the panels in a grid, and the legend in columns under them. */
final class FigureLayout {
  private static final double MARGIN = 8;
  private static final double TEXT_SIZE = 12.5;
  private static final double LINE_HEIGHT = 21;
  private static final double TEXT_OFFSET = MarkerPainter.SWATCH_WIDTH + 6;
  private static final double COLUMN_GAP = 22;

  private final Canvas canvas;
  private final Figure figure;
  private final List<String> labels = new ArrayList<>();
  private final int legendRows;

  FigureLayout(Canvas canvas, Figure figure) {
    this.canvas = canvas;
    this.figure = figure;
    double room = width() - 4 * MARGIN;
    for (LegendEntry entry : figure.legend()) {
      labels.add(canvas.fitted(entry.label(), TEXT_SIZE, PanelPainter.WIDTH - 2 * TEXT_OFFSET));
    }
    int rows = 1;
    while (rows < labels.size() && legendWidth(rows) > room) {
      rows++;
    }
    legendRows = rows;
  }

  double width() {
    return figure.columns() * PanelPainter.WIDTH + 2 * MARGIN;
  }

  double height() {
    return legendTop() + legendRows * LINE_HEIGHT + MARGIN;
  }

  void paint() {
    canvas.rectangle(0, 0, width(), height(), Canvas.Paint.fill(0xffffff));
    for (int i = 0; i < figure.panels().size(); i++) {
      int row = i / figure.columns();
      int column = i % figure.columns();
      var origin =
          new Canvas.Xy(MARGIN + column * PanelPainter.WIDTH, MARGIN + row * PanelPainter.HEIGHT);
      new PanelPainter(canvas, figure.panels().get(i), origin).paint();
    }
    double x = (width() - legendWidth(legendRows)) / 2;
    for (int first = 0; first < labels.size(); first += legendRows) {
      for (int i = first; i < Math.min(first + legendRows, labels.size()); i++) {
        var start = new Canvas.Xy(x, legendTop() + (i - first + 0.5) * LINE_HEIGHT);
        MarkerPainter.swatch(
            canvas, figure.legend().get(i).style(), start.plus(MarkerPainter.SWATCH_WIDTH / 2, 0));
        canvas.text(start.plus(TEXT_OFFSET, 4.3), labels.get(i), TEXT_SIZE, Canvas.Anchor.START);
      }
      x += columnWidth(first, legendRows) + COLUMN_GAP;
    }
  }

  private double legendTop() {
    int rows = (figure.panels().size() + figure.columns() - 1) / figure.columns();
    return 1.5 * MARGIN + rows * PanelPainter.HEIGHT;
  }

  private double legendWidth(int rows) {
    double width = -COLUMN_GAP;
    for (int first = 0; first < labels.size(); first += rows) {
      width += columnWidth(first, rows) + COLUMN_GAP;
    }
    return width;
  }

  private double columnWidth(int first, int rows) {
    double widest = 0;
    for (String label : labels.subList(first, Math.min(first + rows, labels.size()))) {
      widest = Math.max(widest, canvas.width(label, TEXT_SIZE));
    }
    return TEXT_OFFSET + widest;
  }
}
