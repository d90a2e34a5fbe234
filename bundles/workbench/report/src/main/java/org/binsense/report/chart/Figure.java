package org.binsense.report.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A plot in the units of its data, which each format draws in its own way. All that it holds lies
 * inside its axes, so no format needs to clip.
 *
 * @param name its files' name, without extension
 * @param legend each entry that some series has
 */
public record Figure(
    String name, String title, String caption, List<Panel> panels, List<LegendEntry> legend) {

  /**
   * Makes a figure whose legend has the pipelines first, in their order, then the other entries.
   */
  public static Figure of(
      String name, String title, String caption, List<Panel> panels, List<String> pipelines) {
    Set<LegendEntry> entries = new LinkedHashSet<>();
    panels.forEach(
        panel -> panel.series().forEach(series -> entries.addAll(series.legendEntries())));
    List<LegendEntry> legend = new ArrayList<>(entries);
    legend.sort(
        Comparator.comparingInt((LegendEntry entry) -> rank(entry, pipelines))
            .thenComparing(entry -> entry.style().form()));
    return new Figure(name, title, caption, panels, legend);
  }

  private static int rank(LegendEntry entry, List<String> pipelines) {
    int index = pipelines.indexOf(entry.label());
    return index >= 0 ? index : pipelines.size();
  }

  /** Returns how many panels stand side by side. */
  public int columns() {
    return panels.size() == 4 ? 2 : Math.min(3, panels.size());
  }
}
