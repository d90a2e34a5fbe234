package org.binsense.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.formats.data.DenseMatrix;
import org.binsense.formats.data.NamedMatrix;

/** Writes CSV or TSV that reads back as the same matrix with the same names. */
public final class TableWriter {
  /** The cells in memory at once. A dense matrix gives columns, and a table needs rows. */
  private static final int BAND_CELLS = 1 << 22;

  /** A spreadsheet runs a cell that starts with one of the first four. We use the rest as marks. */
  private static final String RISKY_STARTS = "=+-@'#%";

  /** Quotes keep the other separators in a name from being taken for the table's. */
  private static final QuoteStrategy QUOTE_SEPARATORS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.chars().anyMatch(c -> c == ';' || c == ',' || c == '|' || c == '\t');
        }
      };

  private TableWriter() {}

  public static void write(NamedMatrix named, char separator, OutputStream out) throws IOException {
    SensingMatrix matrix = named.matrix();
    // Numbers are read as labels only beside an empty corner, so then both sides get labels.
    boolean both =
        Stream.concat(named.rowNames().stream(), named.columnNames().stream())
                .anyMatch(Cells::isDigits)
            || (!named.rowNames().isEmpty() && matrix.columns() == 1)
            || startsByCounting(matrix);
    List<String> side = labels(named.rowNames(), both ? matrix.rows() : 0);
    List<String> top = new ArrayList<>(labels(named.columnNames(), both ? matrix.columns() : 0));
    try (CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(separator)
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QUOTE_SEPARATORS)
            .build(new OutputStreamWriter(out, UTF_8))) {
      if (!top.isEmpty()) {
        top.addAll(0, side.isEmpty() ? List.of() : List.of(""));
        csv.writeRecord(top);
      }
      writeRows(matrix, side, csv);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static boolean startsByCounting(SensingMatrix matrix) {
    double[] column = new double[matrix.rows()];
    matrix.column(0, column);
    SparseMatrix sparse = matrix.sparse().orElse(null);
    double[] row = sparse == null ? DenseMatrix.copyRows(matrix, 0, 1)[0] : row(sparse, 0);
    return Math.min(row.length, column.length) > 1
        && (FloatIndexDetector.startOfCount(row) >= 0
            || FloatIndexDetector.startOfCount(column) >= 0);
  }

  private static List<String> labels(List<String> names, int countOtherwise) {
    if (names.isEmpty()) {
      return IntStream.rangeClosed(1, countOtherwise).mapToObj(Integer::toString).toList();
    }
    boolean numbers = names.stream().allMatch(Cells::isDigits) && LabelDetector.areDistinct(names);
    return numbers ? names : names.stream().map(TableWriter::asText).toList();
  }

  private static String asText(String name) {
    boolean plain =
        Cells.isText(name)
            && name.equals(RawTable.trim(name))
            && RISKY_STARTS.indexOf(name.charAt(0)) < 0
            && !name.startsWith(TextTableReader.HINT)
            && !Cells.isTotal(name)
            && !Cells.mayBeNameHeader(name);
    return plain ? name : Cells.AS_TEXT + name;
  }

  /** Only a 0/1 matrix is written without decimal points, so no entry is taken for a label. */
  private static void writeRows(SensingMatrix matrix, List<String> names, CsvWriter csv) {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    boolean binary = sparse != null && sparse.isBinary();
    int height = sparse == null ? Math.max(1, BAND_CELLS / matrix.columns()) : 1;
    for (int top = 0; top < matrix.rows(); top += height) {
      double[][] band =
          sparse == null
              ? DenseMatrix.copyRows(matrix, top, Math.min(height, matrix.rows() - top))
              : new double[][] {row(sparse, top)};
      for (int i = 0; i < band.length; i++) {
        CsvWriter.CsvWriterRecord record = csv.writeRecord();
        if (!names.isEmpty()) {
          record.writeField(names.get(top + i));
        }
        for (double value : band[i]) {
          record.writeField(!binary ? Double.toString(value) : value == 0 ? "0" : "1");
        }
        record.endRecord();
      }
    }
  }

  private static double[] row(SparseMatrix matrix, int index) {
    double[] row = new double[matrix.columns()];
    int[] columns = matrix.columnsOf(index);
    double[] values = matrix.valuesOfRow(index);
    for (int e = 0; e < columns.length; e++) {
      row[columns[e]] = values[e];
    }
    return row;
  }
}
