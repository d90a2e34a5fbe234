package org.binsense.shell.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** Writes NIST's Matrix Market format: indices count from 1, and an array goes column by column. */
final class MatrixMarket {
  private MatrixMarket() {}

  /** Writes a vector as a matrix of one column. */
  static void write(double[] vector, OutputStream out) throws IOException {
    Writer text = begin("array", vector.length + " 1", out);
    values(vector, text);
    text.flush();
  }

  static void write(SensingMatrix matrix, OutputStream out) throws IOException {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    String size = matrix.rows() + " " + matrix.columns();
    Writer text =
        sparse == null
            ? begin("array", size, out)
            : begin("coordinate", size + " " + sparse.entries(), out);
    double[] column = new double[matrix.rows()];
    for (int j = 0; j < matrix.columns(); j++) {
      if (sparse == null) {
        matrix.column(j, column);
        values(column, text);
      } else {
        int[] rows = sparse.rowsOf(j);
        double[] values = sparse.valuesOfColumn(j);
        for (int e = 0; e < rows.length; e++) {
          text.write((rows[e] + 1) + " " + (j + 1) + " " + values[e] + "\n");
        }
      }
    }
    text.flush();
  }

  private static Writer begin(String layout, String size, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    text.write("%%MatrixMarket matrix " + layout + " real general\n" + size + "\n");
    return text;
  }

  private static void values(double[] values, Writer text) throws IOException {
    for (double value : values) {
      text.write(value + "\n");
    }
  }
}
