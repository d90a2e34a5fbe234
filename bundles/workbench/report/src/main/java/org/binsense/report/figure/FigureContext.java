package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Axis;
import org.binsense.report.chart.Figure;
import org.binsense.report.chart.Panel;
import org.binsense.report.chart.Series;
import org.binsense.report.model.Groups;
import org.binsense.report.model.ReportData;
import org.binsense.report.text.Texts;
import org.binsense.store.PointResult;
import org.binsense.store.SweepPoint;

/**
 * What the figures of one report share: its data, its styles, and its rows laid out in panels.
 *
 * @param along the parameter on the horizontal axis
 */
record FigureContext(
    ReportData report, Palette palette, Quantity along, Map<SweepPoint, List<PointResult>> panels) {
  /** More panels than this make no picture. */
  static final int MAX_PANELS = 24;

  static final String LEFT_OUT =
      " Only the first " + MAX_PANELS + " panels are drawn; the CSV files have them all.";

  /** Uses the experiment's axis, unless it has one value and another parameter makes a curve. */
  static FigureContext of(ReportData report) {
    List<SweepPoint> points = report.rows().stream().map(PointResult::point).toList();
    Quantity along = report.metadata().axis();
    if (values(points, along).size() == 1) {
      for (Quantity other : report.panelParameters()) {
        if (values(points, other).size() > Math.max(2, values(points, along).size())) {
          along = other;
        }
      }
    }
    String key = along.key();
    var panels = byPanel(report.rows(), row -> row.point().without(key));
    return new FigureContext(report, new Palette(report), along, panels);
  }

  /** Returns a parameter's values, or none if some point lacks it. */
  static Set<Double> values(List<SweepPoint> points, Quantity parameter) {
    Set<Double> values = new HashSet<>();
    points.forEach(point -> values.add(point.values().get(parameter.key())));
    return values.contains(null) ? Set.of() : values;
  }

  /** Groups items by their panel, in order of its values, and keeps as many as make a picture. */
  static <T> Map<SweepPoint, List<T>> byPanel(List<T> items, Function<T, SweepPoint> panel) {
    Map<SweepPoint, List<T>> kept = new LinkedHashMap<>();
    Groups.of(items, panel).entrySet().stream()
        .sorted(Map.Entry.comparingByKey(SweepPoint.ORDER))
        .limit(MAX_PANELS)
        .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
    return kept;
  }

  /** Returns a panel for each group, all on the same axes and each with its point as its title. */
  static <T> List<Panel> draw(
      Map<SweepPoint, T> groups, Axis x, Axis y, Function<T, List<Series>> series) {
    List<Panel> drawn = new ArrayList<>();
    groups.forEach(
        (at, group) -> drawn.add(Panel.clipped(Texts.of(at), x, y, series.apply(group))));
    return drawn;
  }

  /** Returns a sentence for the caption if some items are in no panel, or else nothing. */
  static <T> String leftOut(List<T> items, Map<SweepPoint, List<T>> panels) {
    return panels.values().stream().mapToInt(List::size).sum() < items.size() ? LEFT_OUT : "";
  }

  /** Returns a figure whose legend starts with the pipelines. */
  Figure figure(String suffix, String title, String caption, List<Panel> drawn) {
    return Figure.of(fileName(suffix), title, caption, drawn, report.pipelines());
  }

  /** Starts a file's name with the metric's key, whatever a plug-in put in it. */
  String fileName(String suffix) {
    String stem = report.metadata().metric().key().replaceAll("[^A-Za-z0-9_-]", "_");
    return (stem.isEmpty() || stem.length() > 64 ? "metric" : stem) + suffix;
  }

  String metricLabel() {
    return report.metadata().metric().label();
  }

  double position(PointResult row) {
    return row.point().get(along.key());
  }

  /** Returns a horizontal axis that holds these rows. */
  Axis axis(List<PointResult> rows) {
    return Axis.along(along.label(), rows.stream().map(this::position).toList());
  }

  List<PointResult> rows() {
    return panels.values().stream().flatMap(List::stream).toList();
  }

  /** Returns one panel's rows by pipeline, each in order of position. */
  Map<String, List<PointResult>> curves(List<PointResult> rows) {
    return Groups.sorted(rows, PointResult::pipeline, this::position);
  }
}
