package org.binsense.report.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.binsense.api.experiment.Quantity;
import org.binsense.stats.ErrorStatistics;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;

/** A share of right calls, which the report gives for any experiment that has its two measures. */
public enum DiagnosticRate {
  SENSITIVITY("sensitivity", "Sensitivity", "true_positives", "false_negatives"),
  SPECIFICITY("specificity", "Specificity", "true_negatives", "false_positives");

  private final String key;
  private final String label;
  private final String right;
  private final String wrong;

  DiagnosticRate(String key, String label, String right, String wrong) {
    this.key = key;
    this.label = label;
    this.right = right;
    this.wrong = wrong;
  }

  /** Returns the rates whose measures some row has. */
  public static List<DiagnosticRate> in(List<PointResult> rows) {
    return Arrays.stream(values()).filter(rate -> rows.stream().anyMatch(rate::isIn)).toList();
  }

  public Quantity quantity() {
    return new Quantity(key, label);
  }

  private boolean isIn(PointResult row) {
    return row.measures().containsKey(right) && row.measures().containsKey(wrong);
  }

  /** Tells whether a row has the measures, and met a case: there may have been no positive. */
  boolean isKnownFor(PointResult row) {
    return isIn(row) && cases(row) > 0;
  }

  long wrongCalls(Map<String, Double> measures) {
    return Math.max(0, Math.round(measures.getOrDefault(wrong, 0.0)));
  }

  private double cases(PointResult row) {
    return row.measures().getOrDefault(right, 0.0) + wrongCalls(row.measures());
  }

  /**
   * Returns the rate with the limits that the metric would get from these wrong calls. They come in
   * lumps, so a binomial interval over the cases would be too narrow. Unless the tally has all of
   * the row's trials, the limits are 0 and 1.
   */
  Interval interval(PointResult row, ErrorStatistics wrongCalls) {
    double estimate = Math.max(0, 1 - wrongCalls(row.measures()) / cases(row));
    if (wrongCalls.trials() < row.trials()) {
      return new Interval(estimate, 0, 1);
    }
    Interval failing = wrongCalls.interval(cases(row) / row.trials());
    return new Interval(estimate, Math.max(0, 1 - failing.high()), Math.max(0, 1 - failing.low()));
  }
}
