package org.binsense.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** A matrix with every capability and at most one flaw. */
record FlawedMatrix(SparseMatrix inner, Flaw flaw, List<double[]> shared)
    implements SensingMatrix, BatchProducts {
  enum Flaw {
    NONE,
    CHANGES_INPUT,
    ADDS_TO_OUTPUT,
    ONE_WRONG_CORRELATION,
    LAST_COLUMN_WRONG,
    LENGTHS_FOR_ENERGIES,
    SHARED_WORK_ARRAY,
    OTHER_SPARSE_FORM,
    BATCH_WRONG,
    BATCH_SIZE_MATTERS;

    MatrixFactory factory() {
      return (rows, columns, parameters, random) ->
          new FlawedMatrix(
              Matrices.ones(rows, columns, random.nextLong()), this, List.of(new double[rows]));
    }
  }

  @Override
  public int rows() {
    return inner.rows();
  }

  @Override
  public int columns() {
    return inner.columns();
  }

  @Override
  public void multiply(double[] x, double[] into) {
    double[] work = flaw == Flaw.SHARED_WORK_ARRAY ? shared.get(0) : new double[rows()];
    inner.multiply(x, work);
    if (flaw == Flaw.SHARED_WORK_ARRAY) {
      OutcomeAssertions.pause(5);
    } else if (flaw == Flaw.CHANGES_INPUT) {
      x[0] = 0;
    }
    Arrays.setAll(into, i -> work[i] + (flaw == Flaw.ADDS_TO_OUTPUT ? into[i] : 0));
  }

  @Override
  public void multiply(float[][] x, float[][] into) {
    for (int b = 0; b < x.length; b++) {
      store(inner.multiply(Vectors.widened(x[b])), into[b]);
      if (flaw == Flaw.BATCH_SIZE_MATTERS && x.length > 1) {
        into[b][0] = Math.nextUp(into[b][0]);
      }
    }
  }

  @Override
  public void correlate(double[] r, double[] into) {
    inner.correlate(r, into);
    if (flaw == Flaw.ONE_WRONG_CORRELATION) {
      into[7] += r[0];
    }
  }

  @Override
  public void correlate(float[][] r, float[][] into) {
    for (int b = 0; b < r.length; b++) {
      store(inner.correlate(Vectors.widened(r[flaw == Flaw.BATCH_WRONG ? 0 : b])), into[b]);
    }
  }

  private static void store(double[] product, float[] into) {
    System.arraycopy(Vectors.narrowed(product), 0, into, 0, into.length);
  }

  @Override
  public void column(int index, double[] into) {
    inner.column(flaw == Flaw.LAST_COLUMN_WRONG ? index % (columns() - 1) : index, into);
  }

  @Override
  public double[] columnEnergies() {
    return Arrays.stream(inner.columnEnergies())
        .map(energy -> flaw == Flaw.LENGTHS_FOR_ENERGIES ? Math.sqrt(energy) : energy)
        .toArray();
  }

  @Override
  public Optional<SparseMatrix> sparse() {
    return Optional.of(
        flaw == Flaw.OTHER_SPARSE_FORM ? Matrices.ones(rows(), columns(), 0) : inner);
  }

  @Override
  public Optional<BatchProducts> batched() {
    return Optional.of(this);
  }

  @Override
  public int preferredSize() {
    return 4;
  }
}
