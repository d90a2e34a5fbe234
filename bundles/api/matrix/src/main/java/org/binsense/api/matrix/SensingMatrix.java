package org.binsense.api.matrix;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A real sensing (measurement) matrix A. It is immutable, and several threads use it at once. No
 * method changes its input, and each overwrites all of {@code into}, which is never the input
 * array.
 *
 * @since 1.0
 */
@ConsumerType
public interface SensingMatrix {
  /** Returns n, the number of measurements. */
  int rows();

  /** Returns M, the number of bits in a signal. */
  int columns();

  /** Writes Ax, for x of length M, to an array of length n. */
  void multiply(double[] x, double[] into);

  /** Returns Ax in a new array. */
  default double[] multiply(double[] x) {
    double[] product = new double[rows()];
    multiply(x, product);
    return product;
  }

  /** Writes the product with the transpose, Aᵀr, for r of length n, to an array of length M. */
  void correlate(double[] r, double[] into);

  /** Returns the product with the transpose, Aᵀr, in a new array. */
  default double[] correlate(double[] r) {
    double[] product = new double[columns()];
    correlate(r, product);
    return product;
  }

  /** Writes one column to an array of length n. */
  void column(int index, double[] into);

  /**
   * Returns the squared Euclidean norm of each column in a new array. The default reads every
   * column.
   */
  default double[] columnEnergies() {
    double[] energies = new double[columns()];
    double[] column = new double[rows()];
    for (int j = 0; j < energies.length; j++) {
      column(j, column);
      for (double entry : column) {
        energies[j] += entry * entry;
      }
    }
    return energies;
  }

  /** Returns the positions and values of the non-zero entries, if this matrix is sparse. */
  default Optional<SparseMatrix> sparse() {
    return Optional.empty();
  }

  /** Returns single-precision products, if this matrix has faster ones than those above. */
  default Optional<BatchProducts> batched() {
    return Optional.empty();
  }
}
