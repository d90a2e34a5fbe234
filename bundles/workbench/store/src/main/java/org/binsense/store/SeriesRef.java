package org.binsense.store;

/**
 * Where the trials of one pipeline at one point are kept, whether or not it has a row.
 *
 * @param scale as in {@link PointResult}
 */
public record SeriesRef(String pipeline, SweepPoint point, long series, double scale) {
  public SeriesRef withSeries(long other) {
    return new SeriesRef(pipeline, point, other, scale);
  }
}
