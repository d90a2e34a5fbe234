package org.binsense.report.figure;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.chart.Figure;
import org.binsense.report.model.ReportData;
import org.binsense.store.SweepPoint;

/** Chooses a report's figures. */
public final class Figures {
  /** More panels than this make no picture. */
  static final int MAX_PANELS = 24;

  static final String LEFT_OUT =
      " Only the first " + MAX_PANELS + " panels are drawn; the CSV files have them all.";

  private Figures() {}

  /** Returns them in the page's order; none if no trial has finished. */
  public static List<Figure> of(ReportData report) {
    if (report.rows().isEmpty()) {
      return List.of();
    }
    var palette = new Palette(report);
    var overlays = new OverlaySeries(report, palette);
    PanelLayout layout = PanelLayout.of(report);
    List<Figure> figures = new ArrayList<>();
    TraceFigure.of(report, palette).ifPresent(figures::add);
    Set<String> suffixes = new HashSet<>(Set.of("traces", "thresholds", "losses", "time"));
    for (var proportion : report.ratios().proportions().values()) {
      String name = fileName(report, proportion.quantity(), suffixes);
      new ProportionFigure(report, layout, palette, proportion)
          .figure(name)
          .ifPresent(figures::add);
    }
    for (var mean : report.ratios().means().values()) {
      String name = fileName(report, mean.quantity(), suffixes);
      new MeanFigure(report, mean).figure(name).ifPresent(figures::add);
    }
    figures.add(new CurveFigure(report, layout, palette, overlays).figure());
    ThresholdFigure.of(report, palette, overlays).ifPresent(figures::add);
    LossFigure.of(report, layout).ifPresent(figures::add);
    TimeFigure.of(report, layout, palette).ifPresent(figures::add);
    return figures;
  }

  /** Names a ratio's plot by its key, up to any {@code _per_} unless another plot has that name. */
  private static String fileName(ReportData report, Quantity ratio, Set<String> taken) {
    String suffix = ratio.key().replaceFirst("_per_.*", "");
    for (String next = ratio.key(); !taken.add(suffix); next = "derived_" + next) {
      suffix = next;
    }
    return stem(report) + "-" + suffix;
  }

  /** Returns the start of the files' names: the metric's key, whatever a plug-in put in it. */
  static String stem(ReportData report) {
    String stem = report.metadata().metric().key().replaceAll("[^A-Za-z0-9_-]", "_");
    return stem.isEmpty() || stem.length() > 64 ? "metric" : stem;
  }

  /** Groups items by their panel, in order of its values, and keeps as many as make a picture. */
  static <T> Map<SweepPoint, List<T>> byPanel(List<T> items, Function<T, SweepPoint> panel) {
    Map<SweepPoint, List<T>> all = grouped(items, panel);
    Map<SweepPoint, List<T>> kept = new LinkedHashMap<>();
    all.entrySet().stream()
        .sorted(Map.Entry.comparingByKey(SweepPoint.ORDER))
        .limit(MAX_PANELS)
        .forEach(entry -> kept.put(entry.getKey(), entry.getValue()));
    return kept;
  }

  /** Returns a sentence for the caption if some items are in no panel, or else nothing. */
  static <T> String leftOut(List<T> items, Map<SweepPoint, List<T>> panels) {
    return panels.values().stream().mapToInt(List::size).sum() < items.size() ? LEFT_OUT : "";
  }

  static <K, T> Map<K, List<T>> grouped(List<T> items, Function<T, K> key) {
    Map<K, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        item -> groups.computeIfAbsent(key.apply(item), k -> new ArrayList<>()).add(item));
    return groups;
  }
}
