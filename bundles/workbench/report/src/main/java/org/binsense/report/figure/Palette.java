package org.binsense.report.figure;

import java.util.HashMap;
import java.util.Map;
import org.binsense.report.chart.LegendEntry;
import org.binsense.report.chart.SeriesStyle;
import org.binsense.report.model.ReportData;

/** Gives each name one colour and marker, the same in every figure. */
final class Palette {
  /** Six of Okabe and Ito's colours for colour-blind readers, and Paul Tol's indigo. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x332288, 0x56b4e9
  };

  private static final SeriesStyle.Marker[] MARKERS = SeriesStyle.Marker.values();
  private static final SeriesStyle.Dash[] DASHES = SeriesStyle.Dash.values();

  private final Map<String, Integer> indexes = new HashMap<>();

  Palette(ReportData report) {
    report.pipelines().forEach(this::index);
  }

  /** Seven colours and eight markers give 56 names a pair of their own. */
  LegendEntry entry(String name, SeriesStyle.Form form) {
    return entry(name, form, index(name));
  }

  /** Returns the entry for an item of any list, styled by its index. */
  static LegendEntry entry(String name, SeriesStyle.Form form, int index) {
    var marker = MARKERS[index % MARKERS.length];
    var dash = DASHES[index / COLOURS.length % DASHES.length];
    int colour = COLOURS[index % COLOURS.length];
    return new LegendEntry(name, new SeriesStyle(form, colour, marker, dash));
  }

  private int index(String name) {
    return indexes.computeIfAbsent(name, key -> indexes.size());
  }
}
