package org.binsense.runner.state;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.binsense.store.StoreWriter;

/** A set of trial numbers, kept as ranges of consecutive ones. */
public final class TrialRangeSet {
  /** The end of each range, by its start. */
  private final NavigableMap<Long, Long> ends = new TreeMap<>();

  /** Adds the numbers from one up to another that a series has in the store. */
  public void addStored(StoreWriter store, long series, long from, long to) {
    store.visitNumbers(
        series,
        from,
        to,
        trial -> {
          Map.Entry<Long, Long> last = ends.lastEntry();
          ends.put(last != null && last.getValue() == trial ? last.getKey() : trial, trial + 1);
        });
  }

  /** Returns the first number from this one on that is not in the set. */
  public long skip(long trial) {
    Map.Entry<Long, Long> range = ends.floorEntry(trial);
    return range == null ? trial : Math.max(trial, range.getValue());
  }

  /** Returns where the first range after this number starts, or else the largest number. */
  public long nextStart(long trial) {
    return Objects.requireNonNullElse(ends.higherKey(trial), Long.MAX_VALUE);
  }
}
