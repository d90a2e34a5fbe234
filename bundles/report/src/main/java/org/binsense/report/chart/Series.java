package org.binsense.report.chart;

import java.util.ArrayList;
import java.util.List;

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
