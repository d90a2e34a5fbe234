package org.binsense.formats.assemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.formats.io.FileLocation;
import org.binsense.formats.io.SizeLimits;
import org.jspecify.annotations.Nullable;

/** The entries that are not 0 in one column at a time of any matrix, in ascending rows. */
public final class ColumnCursor {
  private final SensingMatrix matrix;
  private final @Nullable SparseMatrix sparse;
  private final double[] dense;
  private int[] rows = Nonzeros.NO_ROWS;
  private double[] values = Nonzeros.NO_VALUES;

  public ColumnCursor(SensingMatrix matrix) {
    this.matrix = matrix;
    this.sparse = matrix.sparse().orElse(null);
    this.dense = new double[sparse == null ? matrix.rows() : 0];
  }

  /** Returns how many entries come before each column, and then how many there are in all. */
  public static int[] starts(SensingMatrix matrix, FileLocation file) {
    ColumnCursor column = new ColumnCursor(matrix);
    int[] starts = new int[matrix.columns() + 1];
    for (int j = 0; j < matrix.columns(); j++) {
      column.moveTo(j);
      SizeLimits.checkEntries(file, (long) starts[j] + column.rows.length);
      starts[j + 1] = starts[j] + column.rows.length;
    }
    return starts;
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
