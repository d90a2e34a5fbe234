package org.binsense.formats.matlab;

import java.io.IOException;
import java.io.OutputStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.formats.binary.LittleEndianWriter;
import org.binsense.formats.io.FileLocation;

/** Writes one variable of doubles, sparse or dense as the matrix is, in a Level 5 MAT file. */
public final class MatWriter {
  private static final String TITLE = "MATLAB 5.0 MAT-file, written by binsense";
  private static final int TITLE_BYTES = 116;

  private final FileLocation file;
  private final LittleEndianWriter out;

  public MatWriter(FileLocation file, OutputStream out) {
    this.file = file;
    this.out = new LittleEndianWriter(out);
  }

  public void write(SensingMatrix matrix, String name) throws IOException {
    if (!name.matches("[A-Za-z]\\w{0,62}")) {
      throw file.error(
          "%s is no name for MATLAB. Use a letter, then up to 62 letters, digits or underscores.",
          FileLocation.quote(name));
    }
    out.text(TITLE + " ".repeat(TITLE_BYTES - TITLE.length()));
    out.ints(0, 0, Level5.VERSION | ('I' << 16) | ('M' << 24));
    if (matrix.sparse().isPresent()) {
      sparse(matrix, name);
    } else {
      dense(matrix, name);
    }
  }

  private void dense(SensingMatrix matrix, String name) throws IOException {
    long bytes = (long) matrix.rows() * matrix.columns() * Double.BYTES;
    begin(matrix, name, Level5.CLASS_DOUBLE, 0, element(bytes));
    out.ints(Level5.MI_DOUBLE, (int) bytes);
    out.cells(matrix);
  }

  private void sparse(SensingMatrix matrix, String name) throws IOException {
    int[] starts = LittleEndianWriter.columnStarts(matrix, file);
    int entries = starts[matrix.columns()];
    long rowBytes = (long) entries * Integer.BYTES;
    long startBytes = (long) starts.length * Integer.BYTES;
    long valueBytes = (long) entries * Double.BYTES;
    long dataBytes = element(rowBytes) + element(startBytes) + element(valueBytes);
    // MATLAB wants room for one entry at least.
    begin(matrix, name, Level5.CLASS_SPARSE, Math.max(1, entries), dataBytes);
    out.ints(Level5.MI_INT32, (int) rowBytes);
    out.rowsOfNonzeros(matrix);
    pad(rowBytes);
    out.ints(Level5.MI_INT32, (int) startBytes);
    out.ints(starts);
    pad(startBytes);
    out.ints(Level5.MI_DOUBLE, (int) valueBytes);
    out.nonzeros(matrix);
  }

  private void begin(SensingMatrix matrix, String name, int kind, int room, long dataBytes)
      throws IOException {
    int pair = 2 * Integer.BYTES;
    long bytes = 2 * element(pair) + element(name.length()) + dataBytes;
    if (bytes > Integer.MAX_VALUE) {
      throw file.error("a MAT file holds up to 2 GiB in a variable. Write .npz or .npy.");
    }
    out.ints(Level5.MI_MATRIX, (int) bytes);
    out.ints(Level5.MI_UINT32, pair, kind, room);
    out.ints(Level5.MI_INT32, pair, matrix.rows(), matrix.columns());
    out.ints(Level5.MI_INT8, name.length());
    out.text(name);
    pad(name.length());
  }

  private static long element(long dataBytes) {
    return Level5.TAG_BYTES + dataBytes + Level5.padding(dataBytes);
  }

  private void pad(long dataBytes) throws IOException {
    out.text("\0".repeat(Level5.padding(dataBytes)));
  }
}
