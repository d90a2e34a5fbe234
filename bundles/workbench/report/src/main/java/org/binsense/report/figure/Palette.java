package org.binsense.report.figure;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.binsense.report.chart.Key;
import org.binsense.report.chart.Look;
import org.binsense.report.study.Study;

/** Gives each name one colour and marker, the same in every figure. */
final class Palette {
  /** Six of Okabe and Ito's colours for colour-blind readers, and Paul Tol's indigo. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x332288, 0x56b4e9
  };

  private final Map<String, Integer> places = new HashMap<>();
  private final int pipelines;

  Palette(Study study) {
    study.pipelines().forEach(this::place);
    pipelines = places.size();
  }

  boolean isPipeline(String name) {
    return place(name) < pipelines;
  }

  /** Seven colours and eight markers give 56 names a pair of their own. */
  Key key(String name, Look.Form form) {
    return key(name, form, place(name));
  }

  /** Returns the look of a place in any list. */
  static Key key(String name, Look.Form form, int place) {
    Look.Marker[] markers = Look.Marker.values();
    Look.Dash[] dashes = Look.Dash.values();
    return new Key(
        name,
        new Look(
            form,
            COLOURS[place % COLOURS.length],
            markers[place % markers.length],
            dashes[place / COLOURS.length % dashes.length]));
  }

  private int place(String name) {
    places.putIfAbsent(name, places.size());
    return requireNonNull(places.get(name));
  }
}
