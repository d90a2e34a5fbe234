package org.binsense.formats.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** Writes NIST's Matrix Market format: indices count from 1, and an array goes column by column. */
public final class MatrixMarketWriter {
  private MatrixMarketWriter() {}

  public static void write(SensingMatrix matrix, OutputStream out) throws IOException {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII));
    text.write("%%MatrixMarket matrix " + (sparse == null ? "array" : "coordinate"));
    text.write(" real general\n" + matrix.rows() + " " + matrix.columns());
    text.write(sparse == null ? "\n" : " " + sparse.entries() + "\n");
    double[] column = new double[matrix.rows()];
    for (int j = 0; j < matrix.columns(); j++) {
      if (sparse == null) {
        matrix.column(j, column);
        for (double value : column) {
          text.write(value + "\n");
        }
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
}
