package org.binsense.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Data that are drawn alike.
 *
 * @param legendEntries the legend's entries that explain it; hiding any of them hides it
 */
public record Series(SeriesStyle style, List<DataPoint> data, List<LegendEntry> legendEntries) {
  /** Returns a series in the style of its one legend entry. */
  public static Series of(LegendEntry entry, List<DataPoint> data) {
    return new Series(entry.style(), data, List.of(entry));
  }

  /** Returns the parts of a line that breaks wherever a point is missing. Some may be empty. */
  public static List<Series> broken(LegendEntry entry, List<Optional<DataPoint>> line) {
    List<Series> parts = new ArrayList<>();
    List<DataPoint> stretch = new ArrayList<>();
    for (Optional<DataPoint> dataPoint : line) {
      if (dataPoint.isPresent()) {
        stretch.add(dataPoint.get());
      } else {
        parts.add(of(entry, stretch));
        stretch = new ArrayList<>();
      }
    }
    parts.add(of(entry, stretch));
    return parts;
  }

  /** Returns the corners of the band between the limits; none unless this is a curve. */
  public List<DataPoint> band() {
    List<DataPoint> corners = new ArrayList<>();
    if (style.form() == SeriesStyle.Form.CURVE && data.size() > 1) {
      data.forEach(each -> corners.add(0, DataPoint.at(each.x().estimate(), each.y().low(), "")));
      data.forEach(each -> corners.add(DataPoint.at(each.x().estimate(), each.y().high(), "")));
    }
    return corners;
  }

  public List<DataPoint> marked() {
    return data.stream().filter(DataPoint::marked).toList();
  }

  /** Returns evenly spaced data, the first and last among them. */
  public List<DataPoint> spaced(int most) {
    if (data.size() <= most) {
      return data;
    }
    List<DataPoint> spaced = new ArrayList<>();
    for (long i = 0; i < most; i++) {
      spaced.add(data.get((int) (i * (data.size() - 1) / (most - 1))));
    }
    return spaced;
  }
}
