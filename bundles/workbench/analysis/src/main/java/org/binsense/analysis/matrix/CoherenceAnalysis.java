package org.binsense.analysis.matrix;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.api.workbench.MatrixService.Coherence;

/** Compares pairs of columns, for the coherence and the 4-cycles of the graph of non-zeros. */
final class CoherenceAnalysis {
  /** A limit of multiplications that takes a few seconds. */
  static final double MAX_WORK = 1e9;

  private final SensingMatrix matrix;
  private final double[] lengths;
  private final int compared;
  private Optional<Coherence> closest = Optional.empty();
  private double maxCosine = -1;
  private double cycleVisits;

  /** Compares every column with all the others, or as many random ones as the work allows. */
  CoherenceAnalysis(SensingMatrix matrix, int[] rowDegrees, double maxWork) {
    this.matrix = matrix;
    lengths = Arrays.stream(matrix.columnEnergies()).map(Math::sqrt).toArray();
    int columns = matrix.columns();
    double workPerColumn =
        matrix.sparse().isPresent()
            ? Arrays.stream(rowDegrees).mapToDouble(d -> (double) d * d).sum() / columns
            : (double) matrix.rows() * columns;
    compared = (int) Math.max(1, Math.min(columns, maxWork / workPerColumn));
    IntConsumer comparer = matrix.sparse().map(this::sparseComparer).orElseGet(this::denseComparer);
    IntStream chosen =
        compared == columns
            ? IntStream.range(0, columns)
            : new Random(1).ints(0, columns).distinct().limit(compared);
    chosen.forEach(comparer.andThen(unused -> InterruptibleMatrix.checkInterrupted()));
    if (closest.isEmpty()) {
      int[] two = IntStream.range(0, columns).filter(j -> lengths[j] > 0).limit(2).toArray();
      closest = two.length < 2 ? Optional.empty() : Optional.of(new Coherence(0, two[0], two[1]));
    }
  }

  int compared() {
    return compared;
  }

  /** Returns nothing if fewer than two columns are not empty. */
  Optional<Coherence> closest() {
    return closest;
  }

  /** Each cycle is counted twice, once from each of its columns. */
  double fourCycles() {
    return cycleVisits / 2 * ((double) matrix.columns() / compared);
  }

  private void addPair(int column, int other, double product, int sharedRows) {
    if (column != other && sharedRows > 0) {
      cycleVisits += sharedRows * (sharedRows - 1.0) / 2;
      double cosine = Math.min(1, Math.abs(product) / lengths[column] / lengths[other]);
      if (cosine > maxCosine) {
        maxCosine = cosine;
        closest =
            Optional.of(new Coherence(cosine, Math.min(column, other), Math.max(column, other)));
      }
    }
  }

  private IntConsumer sparseComparer(SparseMatrix sparse) {
    double[] products = new double[sparse.columns()];
    int[] shared = new int[sparse.columns()];
    int[] neighbours = new int[sparse.columns()];
    return column -> {
      int[] rows = sparse.rowsOf(column);
      double[] entries = sparse.valuesOfColumn(column);
      int count = 0;
      for (int e = 0; e < rows.length; e++) {
        int[] others = sparse.columnsOf(rows[e]);
        double[] values = sparse.valuesOfRow(rows[e]);
        for (int o = 0; o < others.length; o++) {
          products[others[o]] += entries[e] * values[o];
          if (shared[others[o]]++ == 0) {
            neighbours[count++] = others[o];
          }
        }
      }
      for (int m = 0; m < count; m++) {
        addPair(column, neighbours[m], products[neighbours[m]], shared[neighbours[m]]);
        products[neighbours[m]] = 0;
        shared[neighbours[m]] = 0;
      }
    };
  }

  private IntConsumer denseComparer() {
    double[] entries = new double[matrix.rows()];
    long[][] patterns = new long[matrix.columns()][(matrix.rows() + 63) / 64];
    for (int j = 0; j < patterns.length; j++) {
      matrix.column(j, entries);
      for (int i = 0; i < entries.length; i++) {
        patterns[j][i / 64] |= entries[i] == 0 ? 0 : 1L << i;
      }
    }
    return column -> {
      matrix.column(column, entries);
      double[] products = matrix.correlate(entries);
      for (int other = 0; other < products.length; other++) {
        int shared = 0;
        for (int word = 0; word < patterns[other].length; word++) {
          shared += Long.bitCount(patterns[column][word] & patterns[other][word]);
        }
        addPair(column, other, products[other], shared);
      }
    };
  }
}
