package org.binsense.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.binsense.common.MessageFormats;

/**
 * A place in a sweep. Without its axis it names a panel.
 *
 * @param values by parameter; their order does not matter to equality
 */
public record SweepPoint(Map<String, Double> values) {
  /** Orders points by their first value, then by their second, and so on. */
  public static final Comparator<SweepPoint> ORDER =
      Comparator.comparing(
          point -> point.values.values().stream().mapToDouble(value -> value).toArray(),
          Arrays::compare);

  public SweepPoint {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  public double get(String key) {
    Double value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("no '" + key + "' in " + this);
    }
    return value;
  }

  public SweepPoint with(String key, double value) {
    var copy = new LinkedHashMap<>(values);
    copy.put(key, value + 0.0); // The sum turns -0 into 0.
    return new SweepPoint(copy);
  }

  public SweepPoint without(String key) {
    var copy = new LinkedHashMap<>(values);
    copy.remove(key);
    return new SweepPoint(copy);
  }

  @Override
  public String toString() {
    return MessageFormats.point(values);
  }
}
