package org.binsense.report.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Data that are drawn alike.
 *
 * @param keys the legend's entries that explain it; hiding any of them hides it
 */
public record Series(Look look, List<Datum> data, List<Key> keys) {
  /** Returns a series that looks as its one key does. */
  public static Series of(Key key, List<Datum> data) {
    return new Series(key.look(), data, List.of(key));
  }

  /** Returns the parts of a line that breaks wherever a datum is missing. Some may be empty. */
  public static List<Series> broken(Key key, List<Optional<Datum>> line) {
    List<Series> parts = new ArrayList<>();
    List<Datum> stretch = new ArrayList<>();
    for (Optional<Datum> datum : line) {
      if (datum.isPresent()) {
        stretch.add(datum.get());
      } else {
        parts.add(of(key, stretch));
        stretch = new ArrayList<>();
      }
    }
    parts.add(of(key, stretch));
    return parts;
  }

  public List<Datum> marked() {
    return data.stream().filter(Datum::marked).toList();
  }

  /** Returns evenly spaced data, the first and last among them. */
  public List<Datum> spaced(int most) {
    if (data.size() <= most) {
      return data;
    }
    List<Datum> spaced = new ArrayList<>();
    for (long i = 0; i < most; i++) {
      spaced.add(data.get((int) (i * (data.size() - 1) / (most - 1))));
    }
    return spaced;
  }
}
