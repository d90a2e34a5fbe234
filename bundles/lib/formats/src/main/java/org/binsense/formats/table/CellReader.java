package org.binsense.formats.table;

import java.util.regex.Pattern;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.Numbers;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one table into values, and checks that they agree on their decimal mark. */
final class CellReader {
  private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2}[.,]\\d{3}");

  private record Sighting(FileLocation place, String cell, char mark) {}

  private final RawTable grid;
  private final String remedy;
  private @Nullable Sighting firstMarked;
  private boolean markIsDecimal;
  private boolean unmarked;
  private @Nullable Sighting firstWord;
  private boolean beyondBinary;

  /** Takes the advice to give about a cell that is not a value. */
  CellReader(RawTable grid, String remedy) {
    this.grid = grid;
    this.remedy = remedy;
  }

  /** Returns a finite value, or NaN for an empty cell. */
  double read(Row row, int column) {
    String cell = row.get(column);
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    double value = Cells.number(cell);
    if (Double.isFinite(value)) {
      watchMark(row, column, cell);
      beyondBinary |= value != 0 && value != 1;
      return value;
    }
    value = Cells.word(cell);
    if (Double.isNaN(value)) {
      throw grid.at(row, column).refuse("%s. %s", Numbers.whyNot(cell), remedy);
    }
    if (firstWord == null) {
      firstWord = new Sighting(grid.at(row, column), cell, ' ');
    }
    return value;
  }

  private void watchMark(Row row, int column, String cell) {
    int at = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    if (at < 0) {
      unmarked = true;
      return;
    }
    // A mark that occurs twice separates thousands, and so the decimal mark is the other.
    char mark = cell.indexOf(cell.charAt(at)) < at ? '.' : cell.charAt(at);
    if (firstMarked == null) {
      firstMarked = new Sighting(grid.at(row, column), cell, mark);
    } else if (firstMarked.mark() != mark) {
      throw grid.at(row, column)
          .refuse(
              "%s and the earlier %s differ in their decimal mark. Use one mark, and none between"
                  + " thousands.",
              FileLocation.quote(cell), FileLocation.quote(firstMarked.cell()));
    }
    markIsDecimal = markIsDecimal || !MAY_BE_THOUSANDS.matcher(cell).matches();
  }

  /** Refuses what only the whole table shows to be unclear. */
  void finish() {
    if (firstWord != null && beyondBinary) {
      throw firstWord
          .place()
          .refuse(
              "%s is a result of yes or no, but other cells hold numbers that are not 0 or 1. Write a number, or leave a missing test empty.",
              FileLocation.quote(firstWord.cell()));
    }
    Sighting marked = firstMarked;
    char usual = grid.separator() == Separator.SEMICOLON ? ',' : '.';
    if (marked != null && marked.mark() != usual && unmarked && !markIsDecimal) {
      throw marked
          .place()
          .refuse(
              "the mark in %s may be decimal, or part thousands. Write decimals with '%s', and"
                  + " thousands with no mark.",
              FileLocation.quote(marked.cell()), usual);
    }
  }

  boolean sawWords() {
    return firstWord != null;
  }
}
