package org.binsense.formats.table;

import static org.binsense.formats.table.Row.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.binsense.formats.data.Measurements;

/**
 * Tells whether a table's first row with numbers is a header, such as pandas' 0, 1, 2…
 *
 * @param rows those in use, as are the columns
 */
record NumericHeaderDetector(
    LabelDetector labels, HeaderFooterTrimmer body, List<Row> rows, List<Integer> columns) {
  boolean isPresent() {
    if (rows.size() < 2 || columns.isEmpty() || labels.isNeeded(rows.size(), columns.size())) {
      return false;
    }
    Row first = rows.get(0);
    List<Row> below = rows.subList(1, rows.size());
    List<String> side = cells(below, columns.get(0));
    if (body.isShort(first)) {
      // R writes no corner cell.
      return first.size() == body.width() - 1
          && LabelDetector.areDistinct(first.filled().mapToObj(first::get).toList())
          && (Cells.areText(side) || Measurements.areSequential(side));
    }
    String corner = first.get(columns.get(0));
    boolean numbered =
        LabelDetector.areOrdered(side) || (side.size() > 2 && Measurements.areSequential(side));
    if (Cells.isValue(corner) && !numbered) {
      List<String> whole = columns.stream().map(first::get).toList();
      return labels.areLabels(first, whole, () -> cells(below, columns), rows.size());
    }
    List<Integer> right = columns.subList(1, columns.size());
    List<String> top = right.stream().map(first::get).toList();
    if (isCorner(corner, side, top)) {
      return LabelDetector.areDistinct(top) || isFractionalHeader(corner, side, top);
    }
    return top.size() > 1
        && (Cells.isValue(corner) || !Cells.areAlike(corner, side.get(0)))
        && labels.areLabels(first, top, () -> cells(below, right), rows.size());
  }

  /**
   * Doses or times, such as 0.5 and 1.5, look like values. Only a plain corner tells them apart.
   */
  private boolean isFractionalHeader(String corner, List<String> side, List<String> top) {
    double[] numbers = top.stream().mapToDouble(Cells::number).distinct().toArray();
    boolean heads =
        (corner.isEmpty()
                ? Cells.areText(side) || Measurements.areSequential(Cells.names(side))
                : Cells.isNameHeader(corner))
            && numbers.length == top.size()
            && Arrays.stream(numbers).allMatch(Double::isFinite)
            && Arrays.stream(numbers).anyMatch(number -> number != 0 && number != 1);
    if (heads) {
      labels.table().note(rows.get(0), "its numbers are read as the columns' names.");
    }
    return heads;
  }

  /** Tells whether the first cell stands where labels meet, and is not the first row's name. */
  private boolean isCorner(String cell, List<String> side, List<String> top) {
    if (!Cells.isText(cell)) {
      return cell.isEmpty() && (Cells.areText(side) || LabelDetector.areDistinct(side));
    }
    boolean overNumbers =
        !Cells.areText(side)
            && LabelDetector.areDistinct(Stream.concat(Stream.of(cell), top.stream()).toList());
    boolean oneRowTooMany = rows.size() == labels.expected() + 1;
    boolean overLikeNames =
        oneRowTooMany && side.size() > 1 && Cells.areAlike(side.get(0), side.get(1));
    return Cells.mayBeNameHeader(cell)
        || overNumbers
        || (!Cells.areAlike(cell, side.get(0))
            && (LabelDetector.areOrdered(side) || overLikeNames));
  }
}
