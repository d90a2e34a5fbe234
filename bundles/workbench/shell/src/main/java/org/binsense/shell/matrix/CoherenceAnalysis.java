package org.binsense.shell.matrix;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** What the pairs of columns share: the coherence, and the 4-cycles of the graph of non-zeros. */
final class CoherenceAnalysis {
  /** Two columns and the size of the cosine between them. */
  record Pair(int first, int second, double cosine) {}

  /** Multiplications: a few seconds. */
  static final double WORK = 1e9;

  private final SensingMatrix matrix;
  private final double[] lengths;
  private final int compared;
  private Optional<Pair> closest = Optional.empty();
  private double largest = -1;
  private double cycleEnds;

  /** Compares every column with all the others, or as many random ones as the work allows. */
  CoherenceAnalysis(SensingMatrix matrix, int[] rowDegrees, double work) {
    this.matrix = matrix;
    lengths = Arrays.stream(matrix.columnEnergies()).map(Math::sqrt).toArray();
    int columns = matrix.columns();
    double each =
        matrix.sparse().isPresent()
            ? Arrays.stream(rowDegrees).mapToDouble(d -> (double) d * d).sum() / columns
            : (double) matrix.rows() * columns;
    compared = (int) Math.max(1, Math.min(columns, work / each));
    IntConsumer comparer = matrix.sparse().map(this::sparse).orElseGet(this::dense);
    IntStream chosen =
        isExact()
            ? IntStream.range(0, columns)
            : new Random(1).ints(0, columns).distinct().limit(compared);
    chosen.forEach(comparer.andThen(unused -> Matrices.checkInterrupted()));
    if (closest.isEmpty()) {
      int[] two = IntStream.range(0, columns).filter(j -> lengths[j] > 0).limit(2).toArray();
      closest = two.length < 2 ? Optional.empty() : Optional.of(new Pair(two[0], two[1], 0));
    }
  }

  boolean isExact() {
    return compared == matrix.columns();
  }

  int compared() {
    return compared;
  }

  /** Returns nothing if fewer than two columns are not empty. */
  Optional<Pair> closest() {
    return closest;
  }

  /** Each cycle is met from both of its columns. */
  double fourCycles() {
    return cycleEnds / 2 * ((double) matrix.columns() / compared);
  }

  private void note(int column, int other, double product, int sharedRows) {
    if (column != other && sharedRows > 0) {
      cycleEnds += sharedRows * (sharedRows - 1.0) / 2;
      double cosine = Math.min(1, Math.abs(product) / lengths[column] / lengths[other]);
      if (cosine > largest) {
        largest = cosine;
        closest = Optional.of(new Pair(Math.min(column, other), Math.max(column, other), cosine));
      }
    }
  }

  private IntConsumer sparse(SparseMatrix sparse) {
    double[] products = new double[sparse.columns()];
    int[] shared = new int[sparse.columns()];
    int[] met = new int[sparse.columns()];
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
            met[count++] = others[o];
          }
        }
      }
      for (int m = 0; m < count; m++) {
        note(column, met[m], products[met[m]], shared[met[m]]);
        products[met[m]] = 0;
        shared[met[m]] = 0;
      }
    };
  }

  private IntConsumer dense() {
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
        note(column, other, products[other], shared);
      }
    };
  }
}
