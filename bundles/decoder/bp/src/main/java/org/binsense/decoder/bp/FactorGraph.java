package org.binsense.decoder.bp;

import org.binsense.api.matrix.SparseMatrix;

/** The factor graph: an edge for each entry of the matrix, numbered row by row. */
final class FactorGraph {
  final int rows;
  final int bits;
  final int longestRow;

  /** Row r has the edges from {@code firstEdge[r]} up to {@code firstEdge[r + 1]}. */
  final int[] firstEdge;

  final int[] bitOfEdge;

  FactorGraph(SparseMatrix matrix) {
    rows = matrix.rows();
    bits = matrix.columns();
    firstEdge = new int[rows + 1];
    bitOfEdge = new int[matrix.entries()];
    int longest = 0;
    for (int row = 0; row < rows; row++) {
      int[] columns = matrix.columnsOf(row);
      System.arraycopy(columns, 0, bitOfEdge, firstEdge[row], columns.length);
      firstEdge[row + 1] = firstEdge[row] + columns.length;
      longest = Math.max(longest, columns.length);
    }
    longestRow = longest;
  }

  int edges() {
    return bitOfEdge.length;
  }

  int degree(int row) {
    return firstEdge[row + 1] - firstEdge[row];
  }
}
