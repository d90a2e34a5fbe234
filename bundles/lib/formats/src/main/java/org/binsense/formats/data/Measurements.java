package org.binsense.formats.data;

import java.util.Arrays;
import java.util.List;

/**
 * Measurements as they are arranged in a file, without its labels: one vector, or a table of them.
 * A one-dimensional array is one column. The caller decides whether the vectors are the rows or the
 * columns. It is immutable.
 */
public final class Measurements {
  private final double[][] rows;
  private final List<String> rowNames;
  private final List<String> columnNames;
  private final boolean words;
  private final List<String> notes;

  /** Keeps the array without copying it. It has at least one row, and all are equally long. */
  public Measurements(
      double[][] rows,
      List<String> rowNames,
      List<String> columnNames,
      boolean words,
      List<String> notes) {
    this.rows = rows;
    this.rowNames = List.copyOf(rowNames);
    this.columnNames = List.copyOf(columnNames);
    this.words = words;
    this.notes = List.copyOf(notes);
  }

  public int rows() {
    return rows.length;
  }

  public int columns() {
    return rows[0].length;
  }

  /** Returns a copy of a row. An empty cell is NaN, and every other value is finite. */
  public double[] row(int index) {
    return rows[index].clone();
  }

  /** Returns a copy of a column. An empty cell is NaN, and every other value is finite. */
  public double[] column(int index) {
    return Arrays.stream(rows).mapToDouble(row -> row[index]).toArray();
  }

  /**
   * Returns a label for each row, or none. Labels are trimmed, and may be empty or repeated. They
   * may be numbers: pool numbers from 1 in any order, or pandas' index from 0 (see {@link
   * #areSequential}).
   */
  public List<String> rowNames() {
    return rowNames;
  }

  /** Returns a label for each column, or none, as {@link #rowNames} does. */
  public List<String> columnNames() {
    return columnNames;
  }

  /** Tells whether any cell is a word or sign, such as "pos" or "−". Those are read as 1 and 0. */
  public boolean usesWords() {
    return words;
  }

  /** Returns what the reader left out or assumed, as whole lines to show the user. */
  public List<String> notes() {
    return notes;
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
