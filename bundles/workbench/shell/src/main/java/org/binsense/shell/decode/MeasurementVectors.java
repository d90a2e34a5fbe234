package org.binsense.shell.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.binsense.api.BadInputException;
import org.binsense.common.MessageFormats;
import org.binsense.formats.data.Measurements;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.common.SourceLocation;

/** Finds the signals in a table of measurements. */
public final class MeasurementVectors {
  /** What each signal is in the table. */
  public enum Lie {
    ROWS,
    COLUMNS
  }

  /** The table, with its signals taken to lie one way. */
  private record Reading(
      int length,
      List<String> pools,
      int count,
      List<String> names,
      IntFunction<double[]> values) {}

  private final NamedMatrix design;
  private final int rows;
  private final int indexBase;
  private final SourceLocation where;
  private final Consumer<String> notices;
  private final RowLabels labels;

  public MeasurementVectors(
      NamedMatrix design, int indexBase, SourceLocation where, Consumer<String> notices) {
    this.design = design;
    this.rows = design.matrix().rows();
    this.indexBase = indexBase;
    this.where = where;
    this.notices = notices;
    this.labels = new RowLabels(design.rowNames(), rows, indexBase, where, notices);
  }

  public List<MeasurementVector> in(Measurements table, Optional<Lie> lie) {
    Reading reading = lie.map(given -> reading(table, given)).orElseGet(() -> choose(table));
    if (reading.length() != rows && !labels.tellRows(reading.pools())) {
      throw misfit(table);
    }
    int[] rowOf = labels.rowsOf(reading.pools());
    List<String> names = names(reading);
    List<MeasurementVector> signals = new ArrayList<>();
    for (int index = 0; index < reading.count(); index++) {
      double[] given = reading.values().apply(index);
      double[] values = new double[rows];
      Arrays.fill(values, Double.NaN);
      for (int place = 0; place < given.length; place++) {
        values[rowOf[place]] = given[place];
      }
      signals.add(new MeasurementVector(names.get(index), values));
    }
    return signals;
  }

  private static Reading reading(Measurements table, Lie lie) {
    return lie == Lie.ROWS
        ? new Reading(
            table.columns(), table.columnNames(), table.rows(), table.rowNames(), table::row)
        : new Reading(
            table.rows(), table.rowNames(), table.columns(), table.columnNames(), table::column);
  }

  private Reading choose(Measurements table) {
    Reading across = reading(table, Lie.ROWS);
    Reading down = reading(table, Lie.COLUMNS);
    long lead = labels.countNamed(across.pools()) - labels.countNamed(down.pools());
    if (lead != 0) {
      return lead > 0 ? across : down;
    }
    if (rows > 1 && across.length() == rows && down.length() == rows) {
      throw where.refuse(
          "the table is %d by %d, so a signal could be a row or a column. Add --signals rows or --signals columns."
              .formatted(rows, rows));
    }
    if (across.length() == rows || down.length() == rows) {
      return across.length() == rows ? across : down;
    }
    return labels.tellRows(down.pools()) ? down : across;
  }

  private BadInputException misfit(Measurements table) {
    int columns = design.matrix().columns();
    String found =
        Math.min(table.rows(), table.columns()) == 1
            ? "this is "
                + MessageFormats.count((long) table.rows() * table.columns(), "measurement")
            : "the table is %d by %d".formatted(table.rows(), table.columns());
    String remedy = "Give one value for each row, and NA or an empty cell for a missing one.";
    if (table.rows() == rows || table.columns() == rows) {
      remedy = "The signals seem to lie the other way: leave out --signals.";
    } else if (table.rows() == columns || table.columns() == columns) {
      remedy = "If its columns are the measurements, it is transposed: --transpose turns it.";
    } else if (table.rows() == rows + 1 && table.columns() == 1 && table.row(0)[0] == 0) {
      remedy = "If the first 0 is a header, as pandas writes one, delete it. " + remedy;
    }
    return where.refuse(
        "%s, and the matrix has %s and %s. %s"
            .formatted(
                found,
                MessageFormats.count(rows, "row"),
                MessageFormats.count(columns, "column"),
                remedy));
  }

  /** The heading of a lone vector, such as "result", names nothing. */
  private List<String> names(Reading reading) {
    List<String> names = reading.names();
    if (reading.count() > 1 && !names.isEmpty() && !Measurements.onlyCount(names)) {
      if (!names.contains("") && Set.copyOf(names).size() == names.size()) {
        return names;
      }
      notices.accept("some of the signals' names are empty or doubled, so they go by number");
    }
    List<String> numbers = new ArrayList<>();
    for (int index = 0; index < reading.count(); index++) {
      numbers.add(Integer.toString(index + indexBase));
    }
    return numbers;
  }
}
