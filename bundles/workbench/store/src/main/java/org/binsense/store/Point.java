package org.binsense.store;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A place in a sweep. Without its axis it names a panel.
 *
 * @param values by parameter; their order does not matter to equality
 */
public record Point(Map<String, Double> values) {
  public Point {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** Writes a number as a user would: 100, 0.5, 1E-9. It reads back as the same number. */
  public static String text(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(value) < 1e-6 || Math.abs(value) >= 1e18
        ? decimal.toString()
        : decimal.toPlainString();
  }

  public double get(String key) {
    Double value = values.get(key);
    if (value == null) {
      throw new IllegalArgumentException("no '" + key + "' in " + this);
    }
    return value;
  }

  public Point with(String key, double value) {
    var copy = new LinkedHashMap<>(values);
    copy.put(key, value + 0.0); // The sum turns -0 into 0.
    return new Point(copy);
  }

  public Point without(String key) {
    var copy = new LinkedHashMap<>(values);
    copy.remove(key);
    return new Point(copy);
  }

  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
