package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.Datum;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.Look;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.study.Rate;
import org.binsense.report.study.Study;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.stats.Interval;
import org.binsense.store.Row;

/** Sensitivity or specificity along the axis, with a curve for each pipeline. */
record RateFigure(Study study, Sweep sweep, Palette palette, Rate rate) {
  Optional<Figure> figure() {
    return sweep.rows().stream()
        .flatMap(row -> study.rates().of(row, rate).stream())
        .map(Interval::low)
        .min(Comparator.naturalOrder())
        .map(this::downTo);
  }

  private Figure downTo(double lowest) {
    String label = rate.quantity().label();
    Axis x = sweep.axis(sweep.rows());
    Axis y = Axis.linear(label, lowest, 1);
    List<Panel> panels = new ArrayList<>();
    sweep
        .panels()
        .forEach((panel, rows) -> panels.add(Panel.clipped(Texts.of(panel), x, y, curves(rows))));
    return Figure.of(
        Figures.stem(study) + "-" + rate.quantity().key(),
        label + " against " + sweep.along().label(),
        "Higher is better. Bands and bars are 95% intervals."
            + Figures.leftOut(study.rows(), sweep.panels()),
        panels,
        study.pipelines());
  }

  private List<Series> curves(List<Row> rows) {
    List<Series> curves = new ArrayList<>();
    for (var curve : Figures.grouped(rows, Row::pipeline).entrySet()) {
      List<Datum> data =
          curve.getValue().stream()
              .sorted(Comparator.comparingDouble(sweep::position))
              .flatMap(row -> study.rates().of(row, rate).map(y -> datum(row, y)).stream())
              .toList();
      curves.add(Series.of(palette.key(curve.getKey(), Look.Form.CURVE), data));
    }
    return curves;
  }

  private Datum datum(Row row, Interval share) {
    String value = rate.quantity().label() + " " + Numbers.share(share);
    String note = String.join("\n", row.pipeline(), Texts.of(row.point()), value);
    return new Datum(Datum.exactly(sweep.position(row)), share, note);
  }
}
