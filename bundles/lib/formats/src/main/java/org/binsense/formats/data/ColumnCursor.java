package org.binsense.formats.data;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** The entries that are not 0 in one column at a time of any matrix, in ascending rows. */
public final class ColumnCursor {
  private final SensingMatrix matrix;
  private final @Nullable SparseMatrix sparse;
  private final double[] dense;
  private int[] rows = {};
  private double[] values = {};

  public ColumnCursor(SensingMatrix matrix) {
    this.matrix = matrix;
    this.sparse = matrix.sparse().orElse(null);
    this.dense = new double[sparse == null ? matrix.rows() : 0];
  }

  public void moveTo(int column) {
    if (sparse == null) {
      matrix.column(column, dense);
      rows = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
      values = Arrays.stream(rows).mapToDouble(i -> dense[i]).toArray();
      return;
    }
    rows = sparse.rowsOf(column);
    values = sparse.valuesOfColumn(column);
    int kept = 0;
    for (int e = 0; e < rows.length; e++) {
      rows[kept] = rows[e];
      values[kept] = values[e];
      kept += values[e] != 0 ? 1 : 0;
    }
    if (kept < rows.length) {
      rows = Arrays.copyOf(rows, kept);
      values = Arrays.copyOf(values, kept);
    }
  }

  /** Returns the rows of the entries. The array is the caller's to keep. */
  public int[] rows() {
    return rows;
  }

  /** Returns the values of the entries. The array is the caller's to keep. */
  public double[] values() {
    return values;
  }
}
