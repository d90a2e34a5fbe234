package org.binsense.report.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.binsense.api.experiment.Quantity;
import org.binsense.report.study.Comparison;
import org.binsense.report.study.Rate;
import org.binsense.report.study.Rewrites;
import org.binsense.report.study.Study;
import org.binsense.report.text.Numbers;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.Formulas;
import org.binsense.store.Point;
import org.binsense.store.Row;
import org.binsense.store.Setup;

/** The text of each CSV file. Users' scripts depend on the columns and their order. */
public final class CsvFiles {
  private static final List<String> LAST_COLUMNS =
      List.of("frame_errors", "unconverged", "diverged", "stopped");

  private CsvFiles() {}

  public static String results(Study study) {
    Setup setup = study.setup();
    Table<Row> table =
        new Table<>(study.rows())
            .text("pipeline", Row::pipeline)
            .parameters(setup.panels(), Row::point)
            .parameters(List.of(setup.axis()), Row::point)
            .count("trials", Row::trials)
            .count("errors", Row::errors);
    interval(table, setup.metric().key(), row -> Optional.of(row.metric()))
        .number("seconds", row -> Numbers.rounded(row.seconds(), 6))
        .parameters(setup.extras(), Row::point);
    addMeasures(table);
    table
        .count(LAST_COLUMNS.get(0), Row::frameErrors)
        .count(LAST_COLUMNS.get(1), Row::unconverged)
        .count(LAST_COLUMNS.get(2), Row::diverged)
        .text(LAST_COLUMNS.get(3), row -> row.stopped().word());
    addDerived(table, study);
    return text(table);
  }

  /** These come last, and give way to a column of their name, so that no other column moves. */
  private static void addDerived(Table<Row> table, Study study) {
    for (Rate rate : Rate.in(study.rows())) {
      interval(table, free(table, rate.quantity().key()), row -> study.rates().of(row, rate));
    }
    if (Rewrites.areIn(study.rows())) {
      table.number(
          free(table, Rewrites.PER_UPDATE.key()),
          row -> Rewrites.perUpdate(row).map(CsvFiles::exact).orElse(""));
    }
  }

  private static String free(Table<Row> table, String key) {
    boolean taken =
        Stream.of(key, key + "_low", key + "_high").anyMatch(table.headings()::contains);
    return taken ? free(table, "derived_" + key) : key;
  }

  private static void addMeasures(Table<Row> table) {
    Set<String> measures = new LinkedHashSet<>();
    table.items().forEach(row -> measures.addAll(row.measures().keySet()));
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

  public static String thresholds(Study study) {
    Setup setup = study.setup();
    Table<Study.Reach> table =
        new Table<>(study.thresholds())
            .text("pipeline", Study.Reach::pipeline)
            .parameters(setup.panels(), Study.Reach::panel);
    interval(
            table,
            setup.threshold().key(),
            reach ->
                reach.crossing() instanceof Crossing.At at ? Optional.of(at.x()) : Optional.empty())
        .parameters(setup.extras(), Study.Reach::panel)
        .text("outcome", reach -> reach.isAtEdge() ? "at edge" : outcome(reach.crossing()));
    for (Quantity detail : setup.costDetails()) {
      table.number(detail.key(), reach -> reach.detail(detail).map(CsvFiles::exact).orElse(""));
    }
    if (study.targets().size() > 1) {
      table.number("target", reach -> exact(reach.target()));
    }
    return text(table);
  }

  private static String outcome(Crossing crossing) {
    if (crossing instanceof Crossing.At) {
      return "reached";
    }
    return crossing instanceof Crossing.NeverReached ? "never reached" : "always below";
  }

  public static String comparisons(Study study) {
    Setup setup = study.setup();
    Table<Comparison> table =
        new Table<>(study.comparisons())
            .text("first", Comparison::first)
            .text("second", Comparison::second)
            .parameters(setup.panels(), Comparison::point)
            .parameters(List.of(setup.axis()), Comparison::point)
            .count("trials", Comparison::trials);
    return text(
        interval(table, "difference", each -> Optional.of(each.difference()))
            .parameters(setup.extras(), Comparison::point)
            .text("verdict", each -> each.words("first", "second")));
  }

  private static <T> Table<T> interval(
      Table<T> table, String key, Function<T, Optional<Interval>> interval) {
    return table
        .number(key, item -> interval.apply(item).map(i -> exact(i.estimate())).orElse(""))
        .number(key + "_low", item -> interval.apply(item).map(i -> exact(i.low())).orElse(""))
        .number(key + "_high", item -> interval.apply(item).map(i -> exact(i.high())).orElse(""));
  }

  private static String exact(double value) {
    return Double.isFinite(value) ? Point.text(value) : "";
  }

  private static <T> String text(Table<T> table) {
    var out = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out)) {
      csv.writeRecord(table.headings().stream().map(Formulas::guarded).toList());
      for (T item : table.items()) {
        List<String> cells = new ArrayList<>();
        for (Table.Column<T> column : table.columns()) {
          String cell = column.cell().apply(item);
          cells.add(column.kind() == Table.Kind.TEXT ? Formulas.guarded(cell) : cell);
        }
        csv.writeRecord(cells);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
