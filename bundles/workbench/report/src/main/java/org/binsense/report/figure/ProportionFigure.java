package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.Ratios;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;

/** A proportion along the axis, with a curve for each pipeline. */
record ProportionFigure(
    ReportData report, PanelLayout layout, Palette palette, Ratios.Column<Interval> proportion) {
  Optional<Figure> figure(String name) {
    return layout.rows().stream()
        .flatMap(row -> proportion.of(row).stream())
        .map(Interval::low)
        .min(Comparator.naturalOrder())
        .map(lowest -> figure(name, lowest));
  }

  private Figure figure(String name, double lowest) {
    String label = proportion.quantity().label();
    Axis x = layout.axis(layout.rows());
    Axis y = Axis.linear(label, lowest, 1);
    List<Panel> panels = new ArrayList<>();
    layout
        .panels()
        .forEach((panel, rows) -> panels.add(Panel.clipped(Texts.of(panel), x, y, curves(rows))));
    return Figure.of(
        name,
        label + " against " + layout.along().label(),
        "Higher is better. Bands and bars are 95% intervals."
            + Figures.leftOut(report.rows(), layout.panels()),
        panels,
        report.pipelines());
  }

  private List<Series> curves(List<PointResult> rows) {
    List<Series> curves = new ArrayList<>();
    for (var curve : Figures.grouped(rows, PointResult::pipeline).entrySet()) {
      List<DataPoint> data =
          curve.getValue().stream()
              .sorted(Comparator.comparingDouble(layout::position))
              .flatMap(row -> proportion.of(row).map(y -> datum(row, y)).stream())
              .toList();
      curves.add(Series.of(palette.entry(curve.getKey(), SeriesStyle.Form.CURVE), data));
    }
    return curves;
  }

  private DataPoint datum(PointResult row, Interval interval) {
    String value = proportion.quantity().label() + " " + Numbers.proportion(interval);
    String tooltip = String.join("\n", row.pipeline(), Texts.of(row.point()), value);
    return new DataPoint(DataPoint.exactly(layout.position(row)), interval, tooltip);
  }
}
