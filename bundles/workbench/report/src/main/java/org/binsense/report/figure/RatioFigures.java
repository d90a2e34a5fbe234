package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.Groups;
import org.binsense.report.model.Ratios;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;
import org.binsense.store.SweepPoint;

/** The figures of the proportions and means that the experiment declares. */
record RatioFigures(FigureContext context, Set<String> takenNames) {
  static List<Figure> of(FigureContext context) {
    var maker =
        new RatioFigures(context, new HashSet<>(Set.of("traces", "thresholds", "losses", "time")));
    Ratios ratios = context.report().ratios();
    List<Figure> figures = new ArrayList<>();
    ratios.proportions().values().forEach(each -> maker.proportion(each).ifPresent(figures::add));
    ratios.means().values().forEach(each -> maker.mean(each).ifPresent(figures::add));
    return figures;
  }

  /** Names a ratio's plot by its key, up to any {@code _per_} unless another plot has that name. */
  private String claimSuffix(Quantity ratio) {
    String suffix = ratio.key().replaceFirst("_per_.*", "");
    for (String next = ratio.key(); !takenNames.add(suffix); next = "derived_" + next) {
      suffix = next;
    }
    return "-" + suffix;
  }

  /** A proportion along the axis, with a curve for each pipeline. */
  private Optional<Figure> proportion(Ratios.Column<Interval> proportion) {
    String suffix = claimSuffix(proportion.quantity());
    var intervals = context.rows().stream().flatMap(row -> proportion.of(row).stream());
    OptionalDouble lowest = intervals.mapToDouble(Interval::low).min();
    if (lowest.isEmpty()) {
      return Optional.empty();
    }
    String label = proportion.quantity().label();
    Axis x = context.axis(context.rows());
    Axis y = Axis.linear(label, lowest.getAsDouble(), 1);
    var panels = FigureContext.draw(context.panels(), x, y, rows -> curves(proportion, rows));
    String title = label + " against " + context.along().label();
    String leftOut = FigureContext.leftOut(context.report().rows(), context.panels());
    String caption = "Higher is better. Bands and bars are 95% intervals." + leftOut;
    return Optional.of(context.figure(suffix, title, caption, panels));
  }

  private List<Series> curves(Ratios.Column<Interval> proportion, List<PointResult> rows) {
    List<Series> curves = new ArrayList<>();
    for (var curve : context.curves(rows).entrySet()) {
      List<DataPoint> data = new ArrayList<>();
      for (PointResult row : curve.getValue()) {
        proportion.of(row).ifPresent(y -> data.add(dataPoint(proportion.quantity(), row, y)));
      }
      curves.add(Series.of(context.palette().entry(curve.getKey(), SeriesStyle.Form.CURVE), data));
    }
    return curves;
  }

  private DataPoint dataPoint(Quantity proportion, PointResult row, Interval y) {
    String value = proportion.label() + " " + Numbers.proportion(y);
    return DataPoint.at(context.position(row), y, MetricAxisMapper.tooltip(row, value));
  }

  /**
   * The metric against a mean, in a panel for each point. A pipeline is one marker, and the
   * pipelines of one sweep, such as {@code ldpc[degree=8]}, make a curve.
   */
  private Optional<Figure> mean(Ratios.Column<Double> mean) {
    String name = context.fileName(claimSuffix(mean.quantity()));
    ReportData report = context.report();
    var rows = report.rows().stream().filter(row -> mean.of(row).orElse(0.0) > 0).toList();
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    var families = report.pipelines().stream().map(RatioFigures::family).distinct().toList();
    var range = rows.stream().mapToDouble(row -> mean.of(row).orElseThrow()).summaryStatistics();
    Axis x = Axis.logarithmic(mean.quantity().label(), range.getMin(), range.getMax());
    Axis y = MetricAxisMapper.axis(context, rows, List.of());
    Map<SweepPoint, List<PointResult>> points = FigureContext.byPanel(rows, PointResult::point);
    List<Panel> panels = FigureContext.draw(points, x, y, at -> familyCurves(mean, at, families));
    String title = context.metricLabel() + " against " + inSentence(mean.quantity().label());
    String caption =
        "Each marker is a pipeline, at its counted mean. Bands and bars are 95% intervals."
            + FigureContext.leftOut(rows, points);
    return Optional.of(Figure.of(name, title, caption, panels, families));
  }

  private List<Series> familyCurves(
      Ratios.Column<Double> mean, List<PointResult> rows, List<String> families) {
    List<Series> series = new ArrayList<>();
    var curves =
        Groups.sorted(rows, row -> family(row.pipeline()), row -> mean.of(row).orElseThrow());
    for (var curve : curves.entrySet()) {
      String family = curve.getKey();
      LegendEntry entry = Palette.entry(family, SeriesStyle.Form.CURVE, families.indexOf(family));
      List<DataPoint> data = curve.getValue().stream().map(row -> dataPoint(mean, row)).toList();
      series.addAll(MetricAxisMapper.curve(entry, curve.getValue(), data));
    }
    return series;
  }

  private DataPoint dataPoint(Ratios.Column<Double> mean, PointResult row) {
    double x = mean.of(row).orElseThrow();
    DataPoint plain = MetricAxisMapper.dataPoint(context, x, row);
    String cost = "\n" + Numbers.rounded(x, 4) + " " + mean.heading();
    return DataPoint.at(x, plain.y(), plain.tooltip() + cost);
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
