package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.DataPoint;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.chart.SeriesStyle.Dash;
import org.binsense.report.chart.SeriesStyle.Form;
import org.binsense.report.model.Groups;
import org.binsense.report.text.Numbers;
import org.binsense.report.text.Texts;
import org.binsense.store.SweepPoint;

/** Quantities along the first trial of each point, with the true signal's as dashed lines. */
final class TraceFigure {
  /** Twice as many samples are kept: enough for any screen, and few enough for TeX. */
  private static final int BUCKETS = 400;

  private static final LegendEntry TRUTH =
      LegendEntry.plain("true signal", Form.LINE, SeriesStyle.INK, Dash.DASHED);

  private record PanelKey(SweepPoint point, Quantity quantity, Quantity along) {}

  private record Line(String pipeline, PanelKey panel, Trace trace) {}

  private TraceFigure() {}

  static Optional<Figure> of(FigureContext context) {
    List<Line> lines = new ArrayList<>();
    for (var traced : context.report().traces().entrySet()) {
      for (Trace trace : traced.getValue()) {
        var panel = new PanelKey(traced.getKey().point(), trace.quantity(), trace.along());
        lines.add(new Line(traced.getKey().pipeline(), panel, trace));
      }
    }
    lines.removeIf(line -> line.trace.samples().isEmpty());
    List<Panel> panels = new ArrayList<>();
    Groups.of(lines, Line::panel)
        .forEach((key, in) -> panels.add(panel(key, in, context.palette())));
    String caption = "Each curve follows trial 0 of its point.";
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(context.figure("-traces", "Along one trial", caption, panels));
  }

  private static Panel panel(PanelKey place, List<Line> lines, Palette palette) {
    List<Trace.Sample> samples = lines.stream().flatMap(l -> l.trace.samples().stream()).toList();
    var positions = samples.stream().mapToDouble(Trace.Sample::position).summaryStatistics();
    var values = samples.stream().mapToDouble(Trace.Sample::value).summaryStatistics();
    Axis x = Axis.linear(place.along.label(), positions.getMin(), positions.getMax());
    boolean oneTruth = lines.stream().map(line -> line.trace.truth()).distinct().count() == 1;
    List<Series> series = new ArrayList<>();
    for (Line line : lines) {
      LegendEntry entry = palette.entry(line.pipeline, Form.LINE);
      double truth = line.trace.truth().orElse(Double.NaN);
      if (Double.isFinite(truth) && (!oneTruth || series.isEmpty())) {
        values.accept(truth);
        String tooltip =
            "true signal\n" + place.quantity.label() + ": " + Numbers.rounded(truth, 5);
        List<DataPoint> level =
            List.of(DataPoint.at(x.min(), truth, tooltip), DataPoint.at(x.max(), truth, tooltip));
        SeriesStyle own = SeriesStyle.plain(Form.LINE, entry.style().colour(), Dash.DASHED);
        series.add(
            oneTruth ? Series.of(TRUTH, level) : new Series(own, level, List.of(entry, TRUTH)));
      }
      var data = thinned(line.trace.samples()).stream().map(s -> dataPoint(line, s)).toList();
      SeriesStyle style = data.size() == 1 ? entry.style().as(Form.DOTS) : entry.style();
      series.add(new Series(style, data, List.of(entry)));
    }
    Axis y = Axis.linear(place.quantity.label(), values.getMin(), values.getMax());
    return Panel.clipped(Texts.of(place.point), x, y, series);
  }

  private static DataPoint dataPoint(Line line, Trace.Sample sample) {
    String x = line.trace.along().label() + ": " + Numbers.rounded(sample.position(), 5);
    String y = line.trace.quantity().label() + ": " + Numbers.rounded(sample.value(), 5);
    return DataPoint.at(sample.position(), sample.value(), String.join("\n", line.pipeline, x, y));
  }

  /** Keeps both ends, and each bucket's lowest and highest sample so that no spike is lost. */
  private static List<Trace.Sample> thinned(List<Trace.Sample> samples) {
    int size = samples.size();
    if (size <= 2 * BUCKETS) {
      return samples;
    }
    Set<Integer> kept = new TreeSet<>(List.of(0, size - 1));
    for (long bucket = 0; bucket < BUCKETS; bucket++) {
      int lowest = (int) (bucket * size / BUCKETS);
      int highest = lowest;
      for (int i = lowest; i < (bucket + 1) * size / BUCKETS; i++) {
        lowest = samples.get(i).value() < samples.get(lowest).value() ? i : lowest;
        highest = samples.get(i).value() > samples.get(highest).value() ? i : highest;
      }
      kept.add(lowest);
      kept.add(highest);
    }
    return kept.stream().map(samples::get).toList();
  }
}
