package org.binsense.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.formats.data.Measurements;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;

/** Makes measurements of a table. */
public final class MeasurementTableReader {
  static final String REMEDY =
      "Write a number, pos/neg, +/-, yes/no or true/false. Write NA or leave the cell empty for a"
          + " missing test.";

  private MeasurementTableReader() {}

  public static Measurements read(RawTable table, int expected) {
    TableLayoutDetector layout = new TableLayoutDetector(table, expected);
    List<Row> rows = layout.rows();
    List<Integer> columns = layout.columns();
    // An empty line is a missing test only where no label says otherwise, and the length needs it.
    boolean open = rows.size() != expected && columns.size() != expected;
    boolean tall = rows.size() >= columns.size();
    Optional<int[]> rowPlaces =
        open && tall && layout.rowNames().isEmpty()
            ? layout.emptyRows().indices(expected, table, "rows")
            : Optional.empty();
    Optional<int[]> columnPlaces =
        open
                && rowPlaces.isEmpty()
                && columns.size() >= rows.size()
                && layout.columnNames().isEmpty()
            ? layout.emptyColumns().indices(expected, table, "columns")
            : Optional.empty();
    if (open && rowPlaces.isEmpty() && columns.size() == 1 && rows.size() + 1 == expected) {
      refuseAmbiguousHeader(layout, expected);
    }
    int height = rowPlaces.isPresent() ? expected : rows.size();
    int width = columnPlaces.isPresent() ? expected : columns.size();
    int[] rowPlace = rowPlaces.orElseGet(() -> IntStream.range(0, height).toArray());
    int[] columnPlace = columnPlaces.orElseGet(() -> IntStream.range(0, width).toArray());

    SizeLimits.checkHeap(table.file(), 2L * height * (width + 2) * Double.BYTES);
    double[][] values = new double[height][width];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    CellReader reader = new CellReader(table, REMEDY);
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < columns.size(); j++) {
        if (!Cells.isNotAvailable(rows.get(i).get(columns.get(j)))) {
          values[rowPlace[i]][columnPlace[j]] = reader.read(rows.get(i), columns.get(j));
        }
      }
    }
    reader.finish();
    if (rowPlaces.isPresent() || columnPlaces.isPresent()) {
      int[] places = rowPlaces.isPresent() ? rowPlace : columnPlace;
      int first =
          IntStream.range(0, places.length)
              .filter(i -> places[i] != i)
              .findFirst()
              .orElse(places.length);
      table.note(
          table.file(),
          "empty cells are read as missing tests, %d of %d. The first is number %d.",
          expected - places.length,
          expected,
          first + 1);
    }
    return new Measurements(
        values, layout.rowNames(), layout.columnNames(), reader.sawWords(), table.notes());
  }

  /** One value too few under a word: a value is missing, or the word is a mistyped one. */
  private static void refuseAmbiguousHeader(TableLayoutDetector layout, int expected) {
    Optional<FileLocation> header = layout.headerPlace();
    if (header.isPresent() && layout.rowNames().isEmpty()) {
      throw header
          .get()
          .error(
              "%s is not a number. As a header it leaves %d values, where %d are needed. %s",
              FileLocation.quote(layout.columnNames().get(0)), expected - 1, expected, REMEDY);
    }
  }
}
