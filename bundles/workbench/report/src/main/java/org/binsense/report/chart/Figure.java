package org.binsense.report.chart;

import java.util.Comparator;
import java.util.List;

/**
 * A plot in the units of its data, which each format draws in its own way. All that it holds lies
 * inside its axes, so no format needs to clip.
 *
 * @param name its files' name, without extension
 * @param legend each entry that some series has
 */
public record Figure(
    String name, String title, String caption, List<Panel> panels, List<LegendEntry> legend) {

  /** Makes a figure whose legend has some labels first, in their order, then the other entries. */
  public static Figure of(
      String name, String title, String caption, List<Panel> panels, List<String> first) {
    Comparator<LegendEntry> order =
        Comparator.comparingInt(
            entry -> first.contains(entry.label()) ? first.indexOf(entry.label()) : first.size());
    List<LegendEntry> legend =
        panels.stream()
            .flatMap(panel -> panel.series().stream())
            .flatMap(series -> series.legendEntries().stream())
            .distinct()
            .sorted(order.thenComparing(entry -> entry.style().form()))
            .toList();
    return new Figure(name, title, caption, panels, legend);
  }

  /** Returns how many panels stand side by side. */
  public int columns() {
    return panels.size() == 4 ? 2 : Math.min(3, panels.size());
  }
}
