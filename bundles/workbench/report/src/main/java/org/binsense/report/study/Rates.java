package org.binsense.report.study;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.binsense.stats.Interval;
import org.binsense.stats.Tally;
import org.binsense.store.MeasureReader;
import org.binsense.store.Row;

/** The sensitivity and the specificity of the rows that have them. */
public final class Rates {
  /** Each holds the wrong calls of all of its row's trials. Rows that were not read have none. */
  private final Map<Row, Map<Rate, Tally>> tallies = new HashMap<>();

  Rates() {}

  /** Reads the trials of as many rows as the effort allows, and tells whether that was all. */
  boolean read(Path folder, List<Row> rows, int redraw, Effort effort) {
    List<Rate> rates = Rate.in(rows);
    if (rates.isEmpty()) {
      return true;
    }
    long most = effort.share(rows.stream().mapToLong(Row::trials).toArray());
    try (var reader = new MeasureReader(folder)) {
      effort.visit(
          rows.stream().filter(row -> row.trials() <= most).toList(),
          row -> {
            Map<Rate, Tally> wrong = new EnumMap<>(Rate.class);
            rates.forEach(rate -> wrong.put(rate, Tally.empty(redraw)));
            reader.visit(
                row, trial -> wrong.replaceAll((rate, sum) -> sum.plus(rate.wrongCalls(trial))));
            tallies.put(row, wrong);
          });
    }
    return tallies.size() == rows.size();
  }

  void addAll(Rates other, UnaryOperator<Row> renamed) {
    other.tallies.forEach((row, wrong) -> tallies.put(renamed.apply(row), wrong));
  }

  /** Returns a row's rate, unless the row lacks its measures or met no case. */
  public Optional<Interval> of(Row row, Rate rate) {
    Tally wrong = tallies.getOrDefault(row, Map.of()).getOrDefault(rate, Tally.empty(1));
    return rate.isKnownFor(row) ? Optional.of(rate.interval(row, wrong)) : Optional.empty();
  }
}
