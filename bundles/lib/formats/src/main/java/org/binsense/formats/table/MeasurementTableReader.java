package org.binsense.formats.table;

import java.util.Arrays;
import java.util.List;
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
    int[] rowPlaces = null;
    int[] columnPlaces = null;
    if (rows.size() != expected && columns.size() != expected) {
      if (rows.size() >= columns.size() && layout.rowNames().isEmpty()) {
        rowPlaces = layout.emptyRows().indices(expected, table, "rows");
      }
      if (rowPlaces == null && columns.size() >= rows.size() && layout.columnNames().isEmpty()) {
        columnPlaces = layout.emptyColumns().indices(expected, table, "columns");
      }
      if (rowPlaces == null && columns.size() == 1 && rows.size() + 1 == expected) {
        refuseAmbiguousHeader(layout, expected);
      }
    }
    int height = rowPlaces == null ? rows.size() : expected;
    int width = columnPlaces == null ? columns.size() : expected;
    SizeLimits.checkHeap(table, 2L * height * (width + 2) * Double.BYTES);
    double[][] values = new double[height][width];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    CellReader reader = new CellReader(table, REMEDY);
    for (int i = 0; i < rows.size(); i++) {
      double[] row = values[rowPlaces == null ? i : rowPlaces[i]];
      for (int j = 0; j < columns.size(); j++) {
        if (!Cells.isNotAvailable(rows.get(i).get(columns.get(j)))) {
          row[columnPlaces == null ? j : columnPlaces[j]] =
              reader.read(rows.get(i), columns.get(j));
        }
      }
    }
    reader.finish();
    int[] places = rowPlaces == null ? columnPlaces : rowPlaces;
    if (places != null) {
      // The places rise, so those before the first gap are the ones that equal their index.
      long beforeGap = IntStream.range(0, places.length).filter(i -> places[i] == i).count();
      String note = "empty cells are read as missing tests, %d of %d. The first is number %d.";
      table.note(table, note, expected - places.length, expected, beforeGap + 1);
    }
    return new Measurements(
        values, layout.rowNames(), layout.columnNames(), reader.sawWords(), table.notes());
  }

  /** One value too few under a word: a value is missing, or the word is a mistyped one. */
  private static void refuseAmbiguousHeader(TableLayoutDetector layout, int expected) {
    Row header = layout.header();
    if (header != null && layout.rowNames().isEmpty()) {
      throw header.error(
          "%s is not a number. As a header it leaves %d values, where %d are needed. %s",
          FileLocation.quote(layout.columnNames().get(0)), expected - 1, expected, REMEDY);
    }
  }
}
