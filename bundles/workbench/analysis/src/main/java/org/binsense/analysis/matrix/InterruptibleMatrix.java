package org.binsense.analysis.matrix;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** A view that ends a loop over a dense matrix at its next line once the thread is interrupted. */
record InterruptibleMatrix(SensingMatrix matrix) implements SensingMatrix {
  static void checkInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  @Override
  public int rows() {
    return matrix.rows();
  }

  @Override
  public int columns() {
    return matrix.columns();
  }

  @Override
  public void multiply(double[] x, double[] into) {
    matrix.multiply(x, into);
  }

  @Override
  public void correlate(double[] r, double[] into) {
    checkInterrupted();
    matrix.correlate(r, into);
  }

  @Override
  public void column(int index, double[] into) {
    checkInterrupted();
    matrix.column(index, into);
  }

  @Override
  public Optional<SparseMatrix> sparse() {
    return matrix.sparse();
  }
}
