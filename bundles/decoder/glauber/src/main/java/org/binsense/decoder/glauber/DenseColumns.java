package org.binsense.decoder.glauber;

import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;

/** A matrix that offers only products and columns, where a flip changes every bit's log-odds. */
final class DenseColumns extends MatrixColumns {
  static final long CACHE_BYTES = 64L << 20;

  /** How much less a column of AᵀA costs than a plain product, thanks to batches and the cache. */
  private static final double BATCH_SPEEDUP = 64;

  private final SensingMatrix matrix;
  private final double[] entries;
  private final GramCache gram;
  private final Costs costs;

  DenseColumns(SensingMatrix matrix, long cacheBytes) {
    super(matrix);
    this.matrix = matrix;
    entries = new double[matrix.rows()];
    gram = new GramCache(matrix, cacheBytes);
    costs = estimateCosts(matrix);
  }

  private static Costs estimateCosts(SensingMatrix matrix) {
    double dot = 2.0 * matrix.rows();
    double pass = 2.0 * matrix.columns();
    double product = dot * matrix.columns();
    int batch = matrix.batched().map(BatchProducts::preferredSize).orElse(0);
    if (batch == 1) {
      // Products that gain nothing from a batch are taken to be fast transforms.
      return new Costs(dot, 4 * pass, 5 * pass);
    }
    return new Costs(dot, pass + (batch == 0 ? product : product / BATCH_SPEEDUP), pass + product);
  }

  @Override
  Costs costs() {
    return costs;
  }

  @Override
  double dot(int column, double[] vector) {
    matrix.column(column, entries);
    double sum = 0;
    int row = 0;
    for (; row < entries.length - 3; row += 4) {
      sum +=
          (entries[row] * vector[row] + entries[row + 1] * vector[row + 1])
              + (entries[row + 2] * vector[row + 2] + entries[row + 3] * vector[row + 3]);
    }
    for (; row < entries.length; row++) {
      sum += entries[row] * vector[row];
    }
    return sum;
  }

  @Override
  void correlate(double[] vector, double[] into) {
    matrix.correlate(vector, into);
  }

  @Override
  void addColumn(int column, double factor, double[] vector) {
    matrix.column(column, entries);
    addMultiple(entries, factor, vector);
  }

  @Override
  void addGramColumn(
      int column, double factor, double[] values, double threshold, IndexedBitSet candidates) {
    addMultiple(gram.column(column, candidates, values), factor, values);
    candidates.addAllAbove(values, threshold);
  }

  private static void addMultiple(double[] source, double factor, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * source[i];
    }
  }
}
