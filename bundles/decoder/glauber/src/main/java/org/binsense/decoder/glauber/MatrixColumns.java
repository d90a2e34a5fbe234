package org.binsense.decoder.glauber;

import java.util.Arrays;
import org.binsense.api.matrix.SensingMatrix;

/** What the chain needs of a matrix. One thread uses it at a time. */
abstract sealed class MatrixColumns permits SparseColumns, DenseColumns {
  /**
   * Rough costs of {@link #dot}, {@link #addGramColumn} and {@link #correlate}. The unit is one
   * term of a sparse product.
   */
  record Costs(double dot, double propagate, double correlate) {}

  private final int rows;
  private final double[] energies;
  private final double meanEnergy;

  MatrixColumns(SensingMatrix matrix) {
    rows = matrix.rows();
    energies = matrix.columnEnergies();
    meanEnergy = Arrays.stream(energies).average().orElseThrow();
  }

  static MatrixColumns of(SensingMatrix matrix) {
    return matrix
        .sparse()
        .<MatrixColumns>map(SparseColumns::new)
        .orElseGet(() -> new DenseColumns(matrix, DenseColumns.CACHE_BYTES));
  }

  final int rows() {
    return rows;
  }

  /** Returns the squared length of each column, not as a copy. */
  final double[] energies() {
    return energies;
  }

  final double meanEnergy() {
    return meanEnergy;
  }

  abstract Costs costs();

  /** Reads a column, if that is cheap, to have it cached. Returns a number with no meaning. */
  int prefetch(int column) {
    return 0;
  }

  /** Does the same for all columns. */
  int prefetchAll() {
    return 0;
  }

  /** Returns the product of a column with a vector. */
  abstract double dot(int column, double[] vector);

  /** Writes the product of every column with a vector. */
  abstract void correlate(double[] vector, double[] into);

  /** Adds a multiple of a column to a vector. */
  abstract void addColumn(int column, double factor, double[] vector);

  /**
   * Adds a multiple of a column of AᵀA to the values, and adds to the candidates at least those
   * that rise above the threshold.
   */
  abstract void addGramColumn(
      int column, double factor, double[] values, double threshold, IndexedBitSet candidates);
}
