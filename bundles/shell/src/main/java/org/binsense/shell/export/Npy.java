package org.binsense.shell.export;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.binsense.api.matrix.SensingMatrix;

/** Writes doubles in NumPy's format, version 1.0 (numpy.lib.format). */
final class Npy {
  private static final byte[] MAGIC = "\u0093NUMPY\1\0".getBytes(ISO_8859_1);
  private static final int ALIGNMENT = 64;

  private Npy() {}

  static void write(double[] vector, OutputStream out) throws IOException {
    header("False", "(" + vector.length + ",)", out);
    data(vector, out);
  }

  /** In Fortran order, so that one column at a time is in memory. */
  static void write(SensingMatrix matrix, OutputStream out) throws IOException {
    header("True", "(" + matrix.rows() + ", " + matrix.columns() + ")", out);
    double[] column = new double[matrix.rows()];
    for (int j = 0; j < matrix.columns(); j++) {
      matrix.column(j, column);
      data(column, out);
    }
  }

  private static void header(String fortranOrder, String shape, OutputStream out)
      throws IOException {
    String fields =
        "{'descr': '<f8', 'fortran_order': %s, 'shape': %s, }".formatted(fortranOrder, shape);
    int unpadded = MAGIC.length + Short.BYTES + fields.length() + 1;
    String header = fields + " ".repeat(Math.floorMod(-unpadded, ALIGNMENT)) + "\n";
    out.write(MAGIC);
    out.write(
        ByteBuffer.allocate(Short.BYTES)
            .order(LITTLE_ENDIAN)
            .putShort((short) header.length())
            .array());
    out.write(header.getBytes(ISO_8859_1));
  }

  private static void data(double[] values, OutputStream out) throws IOException {
    byte[] bytes = new byte[values.length * Double.BYTES];
    ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).asDoubleBuffer().put(values);
    out.write(bytes);
  }
}
