package org.binsense.shell.matrix;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.common.MessageFormats;
import org.binsense.common.SpellingHints;
import org.binsense.common.TextTable;
import org.binsense.formats.data.ColumnCursor;
import org.binsense.formats.data.NamedMatrix;

/** The text of {@code matrix info}. Rows and columns count from 1. */
public final class MatrixInfo {
  private static final int DIGITS = 6;

  /** A double holds every whole number up to here. */
  private static final double EXACT = 0x1p53;

  private final NamedMatrix named;
  private final SensingMatrix matrix;
  private final int[] rowDegrees;
  private final int[] columnDegrees;
  private final DoubleSummaryStatistics entries = new DoubleSummaryStatistics();
  private final TextTable table = new TextTable();

  private MatrixInfo(NamedMatrix named) {
    this.named = named;
    matrix = named.matrix();
    rowDegrees = new int[matrix.rows()];
    columnDegrees = new int[matrix.columns()];
    var column = new ColumnCursor(matrix);
    for (int j = 0; j < columnDegrees.length; j++) {
      column.moveTo(j);
      columnDegrees[j] = column.rows().length;
      Arrays.stream(column.rows()).forEach(row -> rowDegrees[row]++);
      Arrays.stream(column.values()).forEach(entries);
    }
  }

  public static String of(NamedMatrix named) {
    return of(named, CoherenceAnalysis.WORK);
  }

  static String of(NamedMatrix named, double work) {
    var info = new MatrixInfo(named);
    info.addShape();
    info.addOverlaps(new CoherenceAnalysis(info.matrix, info.rowDegrees, work));
    info.addFlaws();
    return info.table.toString();
  }

  private void addShape() {
    double share = 100.0 * entries.getCount() / matrix.rows() / matrix.columns();
    table.add("rows", matrix.rows() + names(named.rowNames()));
    table.add("columns", matrix.columns() + names(named.columnNames()));
    table.add("non-zeros", entries.getCount() + " (" + MessageFormats.number(share, 3) + "%)");
    table.add("their values", entries.getCount() == 0 ? "none" : spread(entries));
    table.add("column degrees", spread(Arrays.stream(columnDegrees).asDoubleStream()));
    table.add("row degrees", spread(Arrays.stream(rowDegrees).asDoubleStream()));
    table.add("column energies", spread(Arrays.stream(matrix.columnEnergies())));
  }

  private void addOverlaps(CoherenceAnalysis overlaps) {
    String sample =
        overlaps.isExact()
            ? ""
            : " (from a sample of " + MessageFormats.count(overlaps.compared(), "column") + ")";
    table.add(
        "coherence",
        overlaps
            .closest()
            .map(
                pair ->
                    "%s%s, between columns %s and %s%s"
                        .formatted(
                            overlaps.isExact() ? "" : "at least ",
                            MessageFormats.number(pair.cosine(), DIGITS),
                            column(pair.first()),
                            column(pair.second()),
                            sample))
            .orElse("none: it takes two columns that are not empty"));
    double cycles = overlaps.fourCycles();
    table.add(
        "4-cycles",
        overlaps.isExact() && 2 * cycles < EXACT
            ? Long.toString((long) cycles)
            : "about " + MessageFormats.number(cycles, 3) + sample);
  }

  private void addFlaws() {
    table.add("empty rows", empty(rowDegrees, named.rowNames()));
    table.add("empty columns", empty(columnDegrees, named.columnNames()));
    List<String> repeats =
        DuplicateColumnFinder.of(matrix).stream()
            .flatMap(set -> set.stream().skip(1).map(j -> column(j) + " = " + column(set.get(0))))
            .toList();
    table.add("repeated columns", listed(repeats));
  }

  private String column(int index) {
    return MessageFormats.place(named.columnNames(), index, 1);
  }

  private static String empty(int[] degrees, List<String> names) {
    return listed(
        IntStream.range(0, degrees.length)
            .filter(index -> degrees[index] == 0)
            .mapToObj(index -> MessageFormats.place(names, index, 1))
            .toList());
  }

  private static String listed(List<String> items) {
    return items.isEmpty() ? "0" : items.size() + " (" + MessageFormats.some(items) + ")";
  }

  private static String names(List<String> names) {
    return names.isEmpty()
        ? ""
        : ", named %s to %s"
            .formatted(
                SpellingHints.quote(names.get(0)),
                SpellingHints.quote(names.get(names.size() - 1)));
  }

  private static String spread(DoubleStream values) {
    return spread(values.summaryStatistics());
  }

  private static String spread(DoubleSummaryStatistics values) {
    String least = MessageFormats.number(values.getMin(), DIGITS);
    String most = MessageFormats.number(values.getMax(), DIGITS);
    return least.equals(most)
        ? "all " + least
        : "%s to %s, mean %s"
            .formatted(least, most, MessageFormats.number(values.getAverage(), DIGITS));
  }
}
