package org.binsense.formats.binary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.data.ColumnCursor;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;

/** Writes numbers with their lowest byte first, and matrices one column at a time. */
public record LittleEndianWriter(OutputStream out) {
  /** Writes one byte for each character. */
  public void text(String text) throws IOException {
    out.write(text.getBytes(ISO_8859_1));
  }

  public void ints(int... values) throws IOException {
    byte[] bytes = new byte[values.length * Integer.BYTES];
    view(bytes).asIntBuffer().put(values);
    out.write(bytes);
  }

  public void doubles(double[] values) throws IOException {
    byte[] bytes = new byte[values.length * Double.BYTES];
    view(bytes).asDoubleBuffer().put(values);
    out.write(bytes);
  }

  /** Writes every cell as a double. */
  public void cells(SensingMatrix matrix) throws IOException {
    double[] column = new double[matrix.rows()];
    for (int j = 0; j < matrix.columns(); j++) {
      matrix.column(j, column);
      doubles(column);
    }
  }

  /** Writes the row of each entry that is not 0. */
  public void rowsOfNonzeros(SensingMatrix matrix) throws IOException {
    ColumnCursor column = new ColumnCursor(matrix);
    for (int j = 0; j < matrix.columns(); j++) {
      column.moveTo(j);
      ints(column.rows());
    }
  }

  /** Writes the value of each entry that is not 0. */
  public void nonzeros(SensingMatrix matrix) throws IOException {
    ColumnCursor column = new ColumnCursor(matrix);
    for (int j = 0; j < matrix.columns(); j++) {
      column.moveTo(j);
      doubles(column.values());
    }
  }

  /** Returns how many non-zeros come before each column, and then how many there are in all. */
  public static int[] columnStarts(SensingMatrix matrix, FileLocation file) {
    ColumnCursor column = new ColumnCursor(matrix);
    int[] starts = new int[matrix.columns() + 1];
    for (int j = 0; j < matrix.columns(); j++) {
      column.moveTo(j);
      SizeLimits.checkEntries(file, (long) starts[j] + column.rows().length);
      starts[j + 1] = starts[j] + column.rows().length;
    }
    return starts;
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
