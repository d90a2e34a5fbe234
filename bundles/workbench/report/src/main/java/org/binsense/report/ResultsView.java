package org.binsense.report;

import static java.util.Collections.unmodifiableMap;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.workbench.Results;
import org.binsense.report.model.Ratios;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportData.ThresholdResult;
import org.binsense.report.model.Warnings;
import org.binsense.report.table.Summary;
import org.binsense.store.PointResult;

/** The data of one run's report, in the types of the API. */
record ResultsView(
    Quantity metric,
    Quantity axis,
    Quantity thresholdQuantity,
    List<Results.Row> rows,
    List<Results.Threshold> thresholds,
    List<Results.Comparison> comparisons,
    Map<String, String> failures,
    List<String> warnings,
    String summary)
    implements Results {
  private record IntervalView(double value, double low, double high) implements Interval {
    IntervalView(org.binsense.stats.Interval interval) {
      this(interval.estimate(), interval.low(), interval.high());
    }
  }

  private record RowView(
      String pipeline,
      Map<String, Double> point,
      long trials,
      long errors,
      double value,
      double low,
      double high,
      long frameErrors,
      long unconverged,
      long diverged,
      double seconds,
      String stopped,
      Map<String, Double> measures,
      Map<String, Interval> proportions,
      Map<String, Double> means)
      implements Row {}

  private record ThresholdView(
      String pipeline,
      Map<String, Double> panel,
      double target,
      String outcome,
      Optional<Interval> interval,
      Map<String, Double> details)
      implements Threshold {}

  private record ComparisonView(
      String first,
      String second,
      Map<String, Double> point,
      long trials,
      double value,
      double low,
      double high)
      implements Comparison {}

  static Results of(ReportData report) {
    return new ResultsView(
        report.metadata().metric(),
        report.metadata().axis(),
        report.metadata().thresholdQuantity(),
        report.rows().stream().map(row -> row(row, report.ratios())).toList(),
        report.thresholds().stream().map(ResultsView::threshold).toList(),
        report.comparisons().stream().map(ResultsView::comparison).toList(),
        unmodifiableMap(report.failures()),
        Stream.concat(Warnings.of(report).stream(), report.omissions().stream()).toList(),
        Summary.of(report));
  }

  private static Row row(PointResult row, Ratios ratios) {
    return new RowView(
        row.pipeline(),
        row.point().values(),
        row.trials(),
        row.errors(),
        row.metric().estimate(),
        row.metric().low(),
        row.metric().high(),
        row.frameErrors(),
        row.unconverged(),
        row.diverged(),
        row.seconds(),
        row.stopped().word(),
        unmodifiableMap(row.measures()),
        ratios(row, ratios.proportions(), IntervalView::new),
        ratios(row, ratios.means(), mean -> mean));
  }

  private static <T, V> Map<String, V> ratios(
      PointResult row, Map<String, Ratios.Column<T>> columns, Function<T, V> view) {
    Map<String, V> values = new LinkedHashMap<>();
    columns.forEach(
        (key, column) -> column.of(row).ifPresent(it -> values.put(key, view.apply(it))));
    return unmodifiableMap(values);
  }

  private static Threshold threshold(ThresholdResult result) {
    return new ThresholdView(
        result.pipeline(),
        result.panel().values(),
        result.target(),
        result.outcome(),
        result.interval().map(IntervalView::new),
        result.stored().minimum().map(it -> unmodifiableMap(it.details())).orElse(Map.of()));
  }

  private static Comparison comparison(org.binsense.report.model.Comparison pair) {
    return new ComparisonView(
        pair.first(),
        pair.second(),
        pair.point().values(),
        pair.trials(),
        pair.difference().estimate(),
        pair.difference().low(),
        pair.difference().high());
  }
}
