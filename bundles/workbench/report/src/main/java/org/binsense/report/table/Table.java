package org.binsense.report.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.MessageFormats;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Interval;
import org.binsense.store.RunMetadata;
import org.binsense.store.SweepPoint;

/** Columns of text over a list of items, for a terminal, the page or a CSV file. */
public final class Table<T> {
  /** What a column holds. Only a user's text needs guarding, and only numbers align right. */
  public enum Kind {
    TEXT,
    NUMBER
  }

  /** A heading, and how each item's cell is made. */
  public record Column<T>(String heading, Kind kind, Function<T, String> cell) {}

  private final List<T> items;
  private final List<Column<T>> columns = new ArrayList<>();

  public Table(List<T> items) {
    this.items = items;
  }

  public Table<T> text(String heading, Function<T, String> cell) {
    columns.add(new Column<>(heading, Kind.TEXT, cell));
    return this;
  }

  public Table<T> number(String heading, Function<T, String> cell) {
    columns.add(new Column<>(heading, Kind.NUMBER, cell));
    return this;
  }

  public Table<T> count(String heading, ToLongFunction<T> cell) {
    return number(heading, item -> Long.toString(cell.applyAsLong(item)));
  }

  /** Adds a column of numbers, with an empty cell for each item that has none. */
  public <V> Table<T> optional(
      String heading, Function<T, Optional<V>> value, Function<V, String> format) {
    return number(heading, item -> value.apply(item).map(format).orElse(""));
  }

  /** Adds a column for each parameter. A point that lacks one has an empty cell. */
  public Table<T> parameters(List<Quantity> parameters, Function<T, SweepPoint> point) {
    for (Quantity parameter : parameters) {
      String key = parameter.key();
      optional(
          key,
          item -> Optional.ofNullable(point.apply(item).values().get(key)),
          MessageFormats::exact);
    }
    return this;
  }

  /** Adds a column for each of a point's parameters, the axis last. */
  public Table<T> point(RunMetadata metadata, Function<T, SweepPoint> point) {
    return parameters(metadata.panels(), point)
        .parameters(metadata.extras(), point)
        .parameters(List.of(metadata.axis()), point);
  }

  /** Adds an estimate and its limits, rounded for reading. */
  public Table<T> interval(String heading, Function<T, Interval> interval) {
    return number(heading, item -> Numbers.brief(interval.apply(item).estimate()))
        .text("95% interval", item -> Numbers.limits(interval.apply(item)));
  }

  public List<T> items() {
    return items;
  }

  public List<Column<T>> columns() {
    return Collections.unmodifiableList(columns);
  }

  List<String> headings() {
    return columns.stream().map(Column::heading).toList();
  }
}
