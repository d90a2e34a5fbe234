package org.binsense.report.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.binsense.store.OverlayPoint;
import org.binsense.store.SweepPoint;

/** Tells whether two runs agree on their bounds, which each samples at points of its own. */
final class BoundsComparison {
  private record Line(OverlayPoint.Kind kind, String name, SweepPoint panel) {}

  private BoundsComparison() {}

  /** Returns the names of bounds that both runs have in one panel, and that are not one line. */
  static Set<String> differing(ReportData first, ReportData second) {
    Map<Line, NavigableMap<Double, Double>> others = lines(second);
    Set<String> names = new HashSet<>();
    for (var line : lines(first).entrySet()) {
      NavigableMap<Double, Double> other = others.get(line.getKey());
      if (other != null && !(liesOn(line.getValue(), other) && liesOn(other, line.getValue()))) {
        names.add(line.getKey().name);
      }
    }
    return names;
  }

  /** Tells whether each sample lies between its neighbours on the other line, if it has two. */
  private static boolean liesOn(
      NavigableMap<Double, Double> samples, NavigableMap<Double, Double> line) {
    for (var sample : samples.entrySet()) {
      var before = line.floorEntry(sample.getKey());
      var after = line.ceilingEntry(sample.getKey());
      if (before != null && after != null) {
        double low = Math.min(before.getValue(), after.getValue());
        double high = Math.max(before.getValue(), after.getValue());
        if (sample.getValue() < low * (1 - 1e-6) || sample.getValue() > high * (1 + 1e-6)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Map<Line, NavigableMap<Double, Double>> lines(ReportData report) {
    String axis = report.metadata().axis().key();
    Map<Line, NavigableMap<Double, Double>> lines = new HashMap<>();
    for (OverlayPoint overlay : report.overlays()) {
      if (overlay.kind().isBound()) {
        var line = new Line(overlay.kind(), overlay.name(), overlay.point().without(axis));
        // A threshold has no place on the axis, and makes a line of one sample.
        double x = overlay.point().values().getOrDefault(axis, 0.0);
        lines.computeIfAbsent(line, k -> new TreeMap<>()).put(x, overlay.value());
      }
    }
    return lines;
  }
}
