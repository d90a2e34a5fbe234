package org.binsense.formats.table;

import static org.binsense.formats.table.Row.cells;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.binsense.formats.io.FileLocation;

/**
 * Finds a first row or column that counts 1.0, 2.0, 3.0…, as labels do that were saved in one array
 * with the values, and rewrites it as integers. It is then judged like any other.
 *
 * @param columns those in use
 * @param expected the length of a vector of measurements, or 0 for a matrix
 */
record FloatIndexDetector(RawTable table, List<Row> rows, List<Integer> columns, int expected) {
  private static final int MIN_LABELS = 4;

  /** Returns where a line starts to count from 0 or 1 to its end: at 0, after a corner, or -1. */
  static int startOfCount(double[] line) {
    for (int start = 0; start < 2 && line.length - start >= MIN_LABELS; start++) {
      int from = start;
      if ((line[from] == 0 || line[from] == 1)
          && IntStream.range(from + 1, line.length).allMatch(i -> line[i] == line[i - 1] + 1)) {
        return start;
      }
    }
    return -1;
  }

  /** Returns the rows. Under a header of text, the first of them is no header. */
  List<Row> withIntegerLabels(boolean headed) {
    if (rows.size() < 2 || columns.size() < 2) {
      return rows;
    }
    List<Row> result = new ArrayList<>(rows);
    if (!headed) {
      Row first = rows.get(0);
      int start = startOfLabels(first, columns.stream().map(first::get).toList());
      result.set(0, first.withIntegers(columns.subList(start, columns.size())));
    }
    List<Integer> side = columns.subList(0, 1);
    int start = startOfLabels(table.atColumn(side.get(0)), cells(result, side.get(0)));
    result.subList(start, rows.size()).replaceAll(row -> row.withIntegers(side));
    return result;
  }

  /** Returns the line's length if it is to stay as it is. */
  private int startOfLabels(FileLocation place, List<String> line) {
    int start = startOfCount(line.stream().mapToDouble(Cells::number).toArray());
    if (start < 0 || Cells.isDigits(line.get(line.size() - 1))) {
      return line.size();
    }
    // In a matrix of other numbers, a decimal point is how entries are told from labels.
    if (expected == 0 && !isRestBinary()) {
      if (start == 0) {
        table.note(place, "it counts as labels do, but is read as values.");
      }
      return line.size();
    }
    return start;
  }

  private boolean isRestBinary() {
    return cells(rows.subList(1, rows.size()), columns.subList(1, columns.size()))
        .mapToDouble(Cells::number)
        .allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
  }
}
