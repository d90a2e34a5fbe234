package org.binsense.decoder.glauber;

import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;
import org.jspecify.annotations.Nullable;

/** A least-recently-used cache of the columns of the Gram matrix AᵀA. It changes no value. */
final class GramCache {
  private static final int MAX_BATCH = 32;

  private final SensingMatrix matrix;
  private final int capacity;
  private final Map<Integer, double[]> cached = new LinkedHashMap<>(16, 0.75f, true);
  private final double[] entries;

  /** Null unless batches pay, since they cost precision. */
  private final @Nullable BatchProducts batches;

  GramCache(SensingMatrix matrix, long bytes) {
    this.matrix = matrix;
    capacity = (int) Math.max(1, bytes / Double.BYTES / matrix.columns());
    entries = new double[matrix.rows()];
    batches = matrix.batched().filter(products -> products.preferredSize() > 1).orElse(null);
  }

  /**
   * Returns a column, which is valid until the next call. The candidates and their log-odds tell
   * which others are likely to be asked for soon.
   */
  double[] column(int index, IndexedBitSet candidates, double[] logOdds) {
    double[] column = cached.get(index);
    if (column != null) {
      return column;
    }
    if (batches == null) {
      matrix.column(index, entries);
      column = allocate(index);
      matrix.correlate(entries, column);
      return column;
    }
    int others = Math.min(Math.min(batches.preferredSize(), MAX_BATCH), capacity) - 1;
    // The bits with log-odds nearest to 0 flip soonest.
    IntStream likeliest =
        IntStream.range(0, candidates.size())
            .mapToObj(candidates::get)
            .filter(bit -> bit != index && !cached.containsKey(bit))
            .sorted(Comparator.comparingDouble(bit -> Math.abs(logOdds[bit])))
            .limit(others)
            .mapToInt(bit -> bit);
    return computeAll(batches, IntStream.concat(likeliest, IntStream.of(index)).toArray());
  }

  /** Keeps all of these columns, and returns the last. */
  private double[] computeAll(BatchProducts products, int[] indices) {
    float[][] inputs = new float[indices.length][entries.length];
    float[][] outputs = new float[indices.length][matrix.columns()];
    for (int b = 0; b < indices.length; b++) {
      matrix.column(indices[b], entries);
      for (int row = 0; row < entries.length; row++) {
        inputs[b][row] = (float) entries[row];
      }
    }
    products.correlate(inputs, outputs);
    double[] column = {};
    for (int b = 0; b < indices.length; b++) {
      column = allocate(indices[b]);
      for (int j = 0; j < column.length; j++) {
        column[j] = outputs[b][j];
      }
    }
    return column;
  }

  private double[] allocate(int index) {
    double[] column;
    if (cached.size() < capacity) {
      column = new double[matrix.columns()];
    } else {
      Iterator<double[]> oldest = cached.values().iterator();
      column = oldest.next();
      oldest.remove();
    }
    cached.put(index, column);
    return column;
  }
}
