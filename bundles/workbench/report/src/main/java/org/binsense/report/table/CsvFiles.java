package org.binsense.report.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.common.CsvFormulaEscaper;
import org.binsense.common.MessageFormats;
import org.binsense.report.model.Comparison;
import org.binsense.report.model.ReportData;
import org.binsense.report.model.ReportData.ThresholdResult;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Interval;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;

/** The text of each CSV file. Users' scripts depend on the columns and their order. */
public final class CsvFiles {
  private static final List<String> LAST_COLUMNS =
      List.of("frame_errors", "unconverged", "diverged", "stopped");

  private CsvFiles() {}

  public static String results(ReportData report) {
    RunMetadata metadata = report.metadata();
    Table<PointResult> table =
        new Table<>(report.rows())
            .text("pipeline", PointResult::pipeline)
            .parameters(metadata.panels(), PointResult::point)
            .parameters(List.of(metadata.axis()), PointResult::point)
            .count("trials", PointResult::trials)
            .count("errors", PointResult::errors);
    interval(table, metadata.metric().key(), row -> Optional.of(row.metric()))
        .number("seconds", row -> Numbers.rounded(row.seconds(), 6))
        .parameters(metadata.extras(), PointResult::point);
    addMeasures(table, report.measures());
    table
        .count(LAST_COLUMNS.get(0), PointResult::frameErrors)
        .count(LAST_COLUMNS.get(1), PointResult::unconverged)
        .count(LAST_COLUMNS.get(2), PointResult::diverged)
        .text(LAST_COLUMNS.get(3), row -> row.stopped().word());
    addDerived(table, report);
    return text(table);
  }

  /** These come last, and give way to a column of their name, so that no other column moves. */
  private static void addDerived(Table<PointResult> table, ReportData report) {
    for (var proportion : report.ratios().proportions().values()) {
      interval(table, free(table, proportion.quantity().key()), proportion::of);
    }
    for (var mean : report.ratios().means().values()) {
      table.optional(free(table, mean.quantity().key()), mean::of, CsvFiles::exact);
    }
  }

  private static String free(Table<PointResult> table, String key) {
    boolean taken =
        Stream.of(key, key + "_low", key + "_high").anyMatch(table.headings()::contains);
    return taken ? free(table, "derived_" + key) : key;
  }

  private static void addMeasures(Table<PointResult> table, Set<String> measures) {
    Set<String> taken = new HashSet<>(table.headings());
    taken.addAll(LAST_COLUMNS);
    for (String measure : measures) {
      String heading = measure;
      while (taken.contains(heading) || (!heading.equals(measure) && measures.contains(heading))) {
        heading = "measure_" + heading;
      }
      taken.add(heading);
      table.number(heading, row -> exact(row.measures().getOrDefault(measure, Double.NaN)));
    }
  }

  public static String thresholds(ReportData report) {
    RunMetadata metadata = report.metadata();
    Table<ThresholdResult> table =
        new Table<>(report.thresholds())
            .text("pipeline", ThresholdResult::pipeline)
            .parameters(metadata.panels(), ThresholdResult::panel);
    interval(table, metadata.thresholdQuantity().key(), ThresholdResult::interval)
        .parameters(metadata.extras(), ThresholdResult::panel)
        .text("outcome", ThresholdResult::outcome);
    for (Quantity detail : metadata.layout().costDetails()) {
      table.optional(detail.key(), threshold -> threshold.detail(detail), CsvFiles::exact);
    }
    if (report.targets().size() > 1) {
      table.number("target", threshold -> exact(threshold.target()));
    }
    return text(table);
  }

  public static String comparisons(ReportData report) {
    RunMetadata metadata = report.metadata();
    Table<Comparison> table =
        new Table<>(report.comparisons())
            .text("first", Comparison::first)
            .text("second", Comparison::second)
            .parameters(metadata.panels(), Comparison::point)
            .parameters(List.of(metadata.axis()), Comparison::point)
            .count("trials", Comparison::trials);
    return text(
        interval(table, "difference", each -> Optional.of(each.difference()))
            .parameters(metadata.extras(), Comparison::point)
            .text("verdict", each -> each.describe("first", "second")));
  }

  private static <T> Table<T> interval(
      Table<T> table, String key, Function<T, Optional<Interval>> interval) {
    return table
        .optional(key, interval, it -> exact(it.estimate()))
        .optional(key + "_low", interval, it -> exact(it.low()))
        .optional(key + "_high", interval, it -> exact(it.high()));
  }

  private static String exact(double value) {
    return Double.isFinite(value) ? MessageFormats.exact(value) : "";
  }

  private static <T> String text(Table<T> table) {
    var out = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
      csv.writeRecord(table.headings().stream().map(CsvFormulaEscaper::escape).toList());
      for (T item : table.items()) {
        List<String> cells = new ArrayList<>();
        for (Table.Column<T> column : table.columns()) {
          String cell = column.cell().apply(item);
          cells.add(column.kind() == Table.Kind.TEXT ? CsvFormulaEscaper.escape(cell) : cell);
        }
        csv.writeRecord(cells);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
