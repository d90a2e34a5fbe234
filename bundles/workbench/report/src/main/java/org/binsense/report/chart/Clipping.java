package org.binsense.report.chart;

import java.util.ArrayList;
import java.util.List;

/** Cuts a series to a pair of axes. */
final class Clipping {
  private Clipping() {}

  /** Returns the parts that lie inside. */
  static List<Series> of(Series series, Axis x, Axis y) {
    List<DataPoint> data = series.data();
    var parts =
        series.style().form().hasMarkers() ? List.of(points(data, x, y)) : lines(data, x, y);
    return parts.stream()
        .filter(part -> !part.isEmpty())
        .map(part -> new Series(series.style(), part, series.legendEntries()))
        .toList();
  }

  private static List<DataPoint> points(List<DataPoint> data, Axis x, Axis y) {
    return data.stream()
        .filter(each -> x.contains(each.x().estimate()) && y.contains(each.y().estimate()))
        .map(
            each ->
                new DataPoint(x.clamp(each.x()), y.clamp(each.y()), each.tooltip(), each.marked()))
        .toList();
  }

  /** Clips each segment by its parameter, as Liang and Barsky (1984) do. */
  private static List<List<DataPoint>> lines(List<DataPoint> data, Axis x, Axis y) {
    List<List<DataPoint>> lines = new ArrayList<>();
    List<DataPoint> line = new ArrayList<>();
    for (int i = 1; i < data.size(); i++) {
      DataPoint from = data.get(i - 1);
      DataPoint to = data.get(i);
      double[] xs = {x.fraction(from.x().estimate()), x.fraction(to.x().estimate())};
      double[] ys = {y.fraction(from.y().estimate()), y.fraction(to.y().estimate())};
      double enter = Math.max(entry(xs[0], xs[1]), entry(ys[0], ys[1]));
      double leave = 1 - Math.max(entry(xs[1], xs[0]), entry(ys[1], ys[0]));
      if (enter < leave) {
        if (line.isEmpty()) {
          line.add(enter == 0 ? from : DataPoint.at(at(x, xs, enter), at(y, ys, enter), ""));
          lines.add(line);
        }
        line.add(leave == 1 ? to : DataPoint.at(at(x, xs, leave), at(y, ys, leave), ""));
      }
      if (!(enter < leave && leave == 1)) {
        line = new ArrayList<>();
      }
    }
    return lines;
  }

  /** Returns how far along a segment it enters the range from 0 to 1; over 1 if it never does. */
  private static double entry(double from, double to) {
    if (from >= 0 && from <= 1) {
      return 0;
    }
    double along = ((from < 0 ? 0 : 1) - from) / (to - from);
    return along > 0 ? along : 2;
  }

  private static double at(Axis axis, double[] ends, double along) {
    return axis.value(ends[0] + along * (ends[1] - ends[0]));
  }
}
