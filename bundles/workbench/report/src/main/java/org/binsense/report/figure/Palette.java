package org.binsense.report.figure;

import static java.util.Objects.requireNonNull;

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

  private final Map<String, Integer> places = new HashMap<>();
  private final int pipelines;

  Palette(ReportData report) {
    report.pipelines().forEach(this::index);
    pipelines = places.size();
  }

  boolean isPipeline(String name) {
    return index(name) < pipelines;
  }

  /** Seven colours and eight markers give 56 names a pair of their own. */
  LegendEntry entry(String name, SeriesStyle.Form form) {
    return entry(name, form, index(name));
  }

  /** Returns the entry for an item of any list, styled by its index. */
  static LegendEntry entry(String name, SeriesStyle.Form form, int place) {
    SeriesStyle.Marker[] markers = SeriesStyle.Marker.values();
    SeriesStyle.Dash[] dashes = SeriesStyle.Dash.values();
    return new LegendEntry(
        name,
        new SeriesStyle(
            form,
            COLOURS[place % COLOURS.length],
            markers[place % markers.length],
            dashes[place / COLOURS.length % dashes.length]));
  }

  private int index(String name) {
    places.putIfAbsent(name, places.size());
    return requireNonNull(places.get(name));
  }
}
