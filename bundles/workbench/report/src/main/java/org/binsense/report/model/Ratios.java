package org.binsense.report.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;
import org.binsense.stats.ErrorStatistics;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.StoreReader;

/**
 * The proportions and means that the experiment declares, as far as some row has their measures, by
 * key.
 */
public record Ratios(Map<String, Column<Interval>> proportions, Map<String, Column<Double>> means) {
  /** One ratio's value in each row that has its measures, and a denominator above 0. */
  public record Column<T>(Quantity quantity, Map<PointResult, T> values) {
    public Optional<T> of(PointResult row) {
      return Optional.ofNullable(values.get(row));
    }

    /** Returns the key for a narrow table, with {@code a/b} for {@code a_per_b}. */
    public String heading() {
      return quantity.key().replace("_per_", "/");
    }
  }

  Ratios() {
    this(new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  /** Adds a store's ratios, and tells whether the budget sufficed for all their intervals. */
  boolean read(StoreReader store, List<PointResult> rows, ReadBudget budget) {
    RunMetadata metadata = store.results().metadata();
    for (Layout.Mean mean : metadata.layout().means()) {
      for (PointResult row : rows) {
        double count = row.measures().getOrDefault(mean.count(), 0.0);
        Double total = row.measures().get(mean.total());
        if (total != null && total >= 0 && count > 0) {
          column(means, mean.quantity()).put(row, total / count);
        }
      }
    }
    List<Layout.Proportion> measured =
        metadata.layout().proportions().stream()
            .filter(proportion -> rows.stream().anyMatch(row -> hasMeasures(row, proportion)))
            .toList();
    if (measured.isEmpty()) {
      return true;
    }
    for (Layout.Proportion proportion : measured) {
      column(proportions, proportion.quantity());
      rows.forEach(row -> put(proportion, row, ErrorStatistics.empty(1)));
    }
    long maxTrials = budget.trialsPerRow(rows, PointResult::trials);
    List<PointResult> affordable = rows.stream().filter(row -> row.trials() <= maxTrials).toList();
    return budget.visit(affordable, row -> readTrials(store, row, measured)) == rows.size();
  }

  private void readTrials(StoreReader store, PointResult row, List<Layout.Proportion> measured) {
    Map<Layout.Proportion, ErrorStatistics> failures = new HashMap<>();
    var empty = ErrorStatistics.empty(store.results().metadata().redraw());
    measured.forEach(proportion -> failures.put(proportion, empty));
    store.visitMeasures(
        row,
        trial -> failures.replaceAll((proportion, sum) -> sum.plus(failed(proportion, trial))));
    failures.forEach((proportion, statistics) -> put(proportion, row, statistics));
  }

  /**
   * The limits are those that the metric would get if the failures were its errors. They come in
   * bursts, so a binomial interval over the cases would be too narrow. Unless the statistics cover
   * all of the row's trials, the limits are 0 and 1.
   */
  private void put(Layout.Proportion proportion, PointResult row, ErrorStatistics failures) {
    long failed = failed(proportion, row.measures());
    double cases = row.measures().getOrDefault(proportion.successes(), 0.0) + failed;
    if (hasMeasures(row, proportion) && cases > 0) {
      boolean complete = failures.trials() >= row.trials();
      Interval failing = complete ? failures.interval(cases / row.trials()) : new Interval(0, 0, 1);
      var interval = new Interval(rest(failed / cases), rest(failing.high()), rest(failing.low()));
      column(proportions, proportion.quantity()).put(row, interval);
    }
  }

  private static double rest(double fraction) {
    return Math.max(0, 1 - fraction);
  }

  private static boolean hasMeasures(PointResult row, Layout.Proportion proportion) {
    return row.measures().containsKey(proportion.successes())
        && row.measures().containsKey(proportion.failures());
  }

  private static long failed(Layout.Proportion proportion, Map<String, Double> measures) {
    return Math.max(0, Math.round(measures.getOrDefault(proportion.failures(), 0.0)));
  }

  /** Adds another run's ratios. Those of one key share a column. */
  void addAll(Ratios other, UnaryOperator<PointResult> renamed) {
    other.proportions.values().forEach(from -> copy(from, proportions, renamed));
    other.means.values().forEach(from -> copy(from, means, renamed));
  }

  private static <T> void copy(
      Column<T> from, Map<String, Column<T>> to, UnaryOperator<PointResult> renamed) {
    Map<PointResult, T> values = column(to, from.quantity);
    from.values.forEach((row, value) -> values.put(renamed.apply(row), value));
  }

  private static <T> Map<PointResult, T> column(Map<String, Column<T>> columns, Quantity quantity) {
    return columns.computeIfAbsent(quantity.key(), key -> new Column<>(quantity, new HashMap<>()))
        .values;
  }
}
