package org.binsense.decoder.glauber;

import org.binsense.api.matrix.SensingMatrix;

/** What the chain needs of a matrix. One thread uses it at a time. */
sealed interface MatrixColumns permits SparseColumns, DenseColumns {
  /** Rough costs of the operations of these names. The unit is one term of a sparse product. */
  record Costs(double dot, double propagate, double correlate) {}

  static MatrixColumns of(SensingMatrix matrix) {
    return matrix
        .sparse()
        .<MatrixColumns>map(SparseColumns::new)
        .orElseGet(() -> new DenseColumns(matrix, DenseColumns.CACHE_BYTES));
  }

  int rows();

  /** Returns the squared length of each column, not as a copy. */
  double[] energies();

  Costs costs();

  /** Reads a column, if that is cheap, to have it cached. Returns a number with no meaning. */
  default int prefetch(int column) {
    return 0;
  }

  /** Does the same for all columns. */
  default int prefetchAll() {
    return 0;
  }

  /** Returns the product of a column with a vector. */
  double dot(int column, double[] vector);

  /** Writes the product of every column with a vector. */
  void correlate(double[] vector, double[] into);

  /** Adds a multiple of a column to a vector. */
  void addColumn(int column, double factor, double[] vector);

  /**
   * Adds a multiple of a column of AᵀA to the values, and lists at least those that it lifts above
   * the level.
   */
  void addGramColumn(
      int column, double factor, double[] values, double threshold, IndexedBitSet candidates);
}
