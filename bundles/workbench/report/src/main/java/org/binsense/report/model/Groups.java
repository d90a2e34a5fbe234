package org.binsense.report.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Groups items by a key. The groups are in the order of their first items. */
public final class Groups {
  private Groups() {}

  public static <K, T> Map<K, List<T>> of(List<T> items, Function<T, K> key) {
    Map<K, List<T>> groups = new LinkedHashMap<>();
    items.forEach(
        each -> groups.computeIfAbsent(key.apply(each), k -> new ArrayList<>()).add(each));
    return groups;
  }

  /** Also sorts each group, as the points of a curve are. */
  public static <K, T> Map<K, List<T>> sorted(
      List<T> items, Function<T, K> key, ToDoubleFunction<T> position) {
    Map<K, List<T>> groups = of(items, key);
    groups.values().forEach(group -> group.sort(Comparator.comparingDouble(position)));
    return groups;
  }
}
