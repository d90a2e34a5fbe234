package org.binsense.formats.data;

import java.util.Arrays;
import java.util.List;

/**
 * Measurements as they are arranged in a file, without its labels: one vector, or a table of them.
 * A one-dimensional array is one column. The caller decides whether the vectors are the rows or the
 * columns.
 *
 * @param cells at least one row, all equally long. The array is not copied, and must not change.
 * @param rowNames a label for each row, or none. Labels are trimmed, and may be empty or repeated.
 *     They may be numbers: pool numbers from 1 in any order, or pandas' index from 0 (see {@link
 *     #areSequential}).
 * @param columnNames likewise
 * @param usesWords whether any cell is a word or sign, such as "pos" or "−", read as 1 or 0
 * @param notes what the reader left out or assumed, as whole lines to show the user
 */
@SuppressWarnings("ArrayRecordComponent")
public record Measurements(
    double[][] cells,
    List<String> rowNames,
    List<String> columnNames,
    boolean usesWords,
    List<String> notes) {
  public Measurements {
    rowNames = List.copyOf(rowNames);
    columnNames = List.copyOf(columnNames);
    notes = List.copyOf(notes);
  }

  public int rows() {
    return cells.length;
  }

  public int columns() {
    return cells[0].length;
  }

  /** Returns a copy of a row. An empty cell is NaN, and every other value is finite. */
  public double[] row(int index) {
    return cells[index].clone();
  }

  /** Returns a copy of a column. An empty cell is NaN, and every other value is finite. */
  public double[] column(int index) {
    return Arrays.stream(cells).mapToDouble(row -> row[index]).toArray();
  }

  /** Tells whether labels are 0, 1, 2… or 1, 2, 3… in order, and so may be mere positions. */
  public static boolean areSequential(List<String> labels) {
    int first = !labels.isEmpty() && labels.get(0).equals("0") ? 0 : 1;
    for (int i = 0; i < labels.size(); i++) {
      if (!labels.get(i).equals(Integer.toString(first + i))) {
        return false;
      }
    }
    return !labels.isEmpty();
  }
}
