package org.binsense.numerics.grouptesting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** A group-testing design: which items (columns) lie in which pools (rows). */
public final class Pools {
  private final int[][] poolsOfItem;
  private final int[][] itemsOfPool;

  /**
   * Puts an item in each pool where its column is above 0.
   *
   * @throws UnsuitableException if an entry is negative
   */
  public Pools(SensingMatrix matrix) {
    SparseMatrix pattern = pattern(matrix);
    poolsOfItem = new int[matrix.columns()][];
    itemsOfPool = new int[matrix.rows()][];
    Arrays.setAll(poolsOfItem, pattern::rowsOf);
    Arrays.setAll(itemsOfPool, pattern::columnsOf);
  }

  /** Refuses a matrix that is no pooling design. It costs nothing for a sparse 0/1 one. */
  public static void requireNoNegativeEntry(SensingMatrix matrix) {
    pattern(matrix);
  }

  private static SparseMatrix pattern(SensingMatrix matrix) {
    SparseMatrix sparse = matrix.sparse().orElse(null);
    if (sparse != null && sparse.isBinary()) {
      return sparse;
    }
    int[][] pools = new int[matrix.columns()][];
    int[] allRows = IntStream.range(0, matrix.rows()).toArray();
    double[] column = new double[matrix.rows()];
    for (int item = 0; item < pools.length; item++) {
      if (sparse == null) {
        matrix.column(item, column);
        pools[item] = positive(allRows, column);
      } else {
        pools[item] = positive(sparse.rowsOf(item), sparse.valuesOfColumn(item));
      }
    }
    return SparseMatrix.ofOnes(matrix.rows(), pools);
  }

  private static int[] positive(int[] rows, double[] values) {
    if (Arrays.stream(values).anyMatch(value -> value < 0)) {
      throw new UnsuitableException(
          "the matrix has a negative entry, and a pool cannot hold less than none of an item;"
              + " use a 0/1 matrix");
    }
    return IntStream.range(0, rows.length).filter(e -> values[e] > 0).map(e -> rows[e]).toArray();
  }

  public int poolCount() {
    return itemsOfPool.length;
  }

  public int itemCount() {
    return poolsOfItem.length;
  }

  /** Returns an item's pools, ascending. The array must not be changed. */
  public int[] poolsOf(int item) {
    return poolsOfItem[item];
  }

  /** Returns a pool's items, ascending. The array must not be changed. */
  public int[] itemsOf(int pool) {
    return itemsOfPool[pool];
  }
}
