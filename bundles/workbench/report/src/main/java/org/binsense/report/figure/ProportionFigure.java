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
import org.binsense.report.model.DiagnosticRate;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;

/** Sensitivity or specificity along the axis, with a curve for each pipeline. */
record ProportionFigure(
    ReportData report, PanelLayout layout, Palette palette, DiagnosticRate rate) {
  Optional<Figure> figure() {
    return layout.rows().stream()
        .flatMap(row -> report.proportions().of(row, rate).stream())
        .map(Interval::low)
        .min(Comparator.naturalOrder())
        .map(this::downTo);
  }

  private Figure downTo(double lowest) {
    String label = rate.quantity().label();
    Axis x = layout.axis(layout.rows());
    Axis y = Axis.linear(label, lowest, 1);
    List<Panel> panels = new ArrayList<>();
    layout
        .panels()
        .forEach((panel, rows) -> panels.add(Panel.clipped(Texts.of(panel), x, y, curves(rows))));
    return Figure.of(
        Figures.stem(report) + "-" + rate.quantity().key(),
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
              .flatMap(row -> report.proportions().of(row, rate).map(y -> datum(row, y)).stream())
              .toList();
      curves.add(Series.of(palette.entry(curve.getKey(), SeriesStyle.Form.CURVE), data));
    }
    return curves;
  }

  private DataPoint datum(PointResult row, Interval share) {
    String value = rate.quantity().label() + " " + Numbers.proportion(share);
    String tooltip = String.join("\n", row.pipeline(), Texts.of(row.point()), value);
    return new DataPoint(DataPoint.exactly(layout.position(row)), share, tooltip);
  }
}
