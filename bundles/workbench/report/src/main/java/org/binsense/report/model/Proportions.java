package org.binsense.report.model;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.binsense.stats.ErrorStatistics;
import org.binsense.stats.Interval;
import org.binsense.store.MeasureReader;
import org.binsense.store.PointResult;

/** The sensitivity and the specificity of the rows that have them. */
public final class Proportions {
  /** Each holds the wrong calls of all of its row's trials. Rows that were not read have none. */
  private final Map<PointResult, Map<DiagnosticRate, ErrorStatistics>> tallies = new HashMap<>();

  Proportions() {}

  /** Reads the trials of as many rows as the effort allows, and tells whether that was all. */
  boolean read(Path folder, List<PointResult> rows, int redraw, ReadBudget budget) {
    List<DiagnosticRate> rates = DiagnosticRate.in(rows);
    if (rates.isEmpty()) {
      return true;
    }
    long most = budget.trialsPerRow(rows.stream().mapToLong(PointResult::trials).toArray());
    try (var reader = new MeasureReader(folder)) {
      budget.visit(
          rows.stream().filter(row -> row.trials() <= most).toList(),
          row -> {
            Map<DiagnosticRate, ErrorStatistics> wrong = new EnumMap<>(DiagnosticRate.class);
            rates.forEach(rate -> wrong.put(rate, ErrorStatistics.empty(redraw)));
            reader.visit(
                row, trial -> wrong.replaceAll((rate, sum) -> sum.plus(rate.wrongCalls(trial))));
            tallies.put(row, wrong);
          });
    }
    return tallies.size() == rows.size();
  }

  void addAll(Proportions other, UnaryOperator<PointResult> renamed) {
    other.tallies.forEach((row, wrong) -> tallies.put(renamed.apply(row), wrong));
  }

  /** Returns a row's rate, unless the row lacks its measures or met no case. */
  public Optional<Interval> of(PointResult row, DiagnosticRate rate) {
    ErrorStatistics wrong =
        tallies.getOrDefault(row, Map.of()).getOrDefault(rate, ErrorStatistics.empty(1));
    return rate.isKnownFor(row) ? Optional.of(rate.interval(row, wrong)) : Optional.empty();
  }
}
