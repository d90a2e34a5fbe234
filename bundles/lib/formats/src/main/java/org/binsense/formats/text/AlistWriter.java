package org.binsense.formats.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.formats.data.ColumnCursor;
import org.binsense.formats.io.FileLocation;

/** Writes MacKay's alist format. */
public final class AlistWriter {
  /** Padding is left out where it would make a large half this many times as long. */
  private static final int MAX_GROWTH = 16;

  private static final int SMALL_HALF = 1 << 22;

  private AlistWriter() {}

  /** Refuses a matrix with other entries than 0 and 1. */
  public static void write(SensingMatrix matrix, FileLocation file, OutputStream out)
      throws IOException {
    SparseMatrix ones = ones(matrix, file);
    int[] columnDegrees = degrees(ones.columns(), ones::rowsOf);
    int[] rowDegrees = degrees(ones.rows(), ones::columnsOf);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    text.write(ones.columns() + " " + ones.rows() + "\n");
    text.write(largest(columnDegrees) + " " + largest(rowDegrees) + "\n");
    line(columnDegrees, 0, 0, text);
    line(rowDegrees, 0, 0, text);
    half(columnDegrees, ones::rowsOf, ones.entries(), text);
    half(rowDegrees, ones::columnsOf, ones.entries(), text);
    text.flush();
  }

  private static SparseMatrix ones(SensingMatrix matrix, FileLocation file) {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    if (sparse != null && sparse.isBinary()) {
      return sparse;
    }
    int[][] rowsOf = new int[matrix.columns()][];
    ColumnCursor column = new ColumnCursor(matrix);
    for (int j = 0; j < rowsOf.length; j++) {
      column.moveTo(j);
      rowsOf[j] = column.rows();
      for (int e = 0; e < rowsOf[j].length; e++) {
        if (column.values()[e] != 1) {
          throw file.error(
              "alist holds only 0 and 1, but row %d, column %d is %s. Write .mtx, .npz, .mat or"
                  + " .csv.",
              rowsOf[j][e] + 1, j + 1, column.values()[e]);
        }
      }
    }
    return SparseMatrix.ofOnes(matrix.rows(), rowsOf);
  }

  private static int[] degrees(int count, IntFunction<int[]> lists) {
    return IntStream.range(0, count).map(line -> lists.apply(line).length).toArray();
  }

  private static int largest(int[] degrees) {
    return Arrays.stream(degrees).max().orElse(0);
  }

  private static void half(int[] degrees, IntFunction<int[]> lists, long entries, Writer text)
      throws IOException {
    int width = largest(degrees);
    boolean padded = (long) width * degrees.length <= Math.max(SMALL_HALF, MAX_GROWTH * entries);
    for (int line = 0; line < degrees.length; line++) {
      line(lists.apply(line), 1, padded ? width : 0, text);
    }
  }

  private static void line(int[] numbers, int base, int width, Writer text) throws IOException {
    for (int e = 0; e < Math.max(width, numbers.length); e++) {
      text.write(e == 0 ? "" : " ");
      text.write(e < numbers.length ? Integer.toString(numbers[e] + base) : "0");
    }
    text.write('\n');
  }
}
