package org.binsense.decoder.bp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.gallager.Gallager;

/** A problem with its matrix and the signal behind it. */
record TestProblem(SparseMatrix matrix, BitSet signal, Problem problem) {
  static TestProblem draw(SparseMatrix matrix, Prior prior, double sigma, long seed) {
    var random = new SplittableRandom(seed).split();
    var signal = new BitSet();
    double[] x = new double[matrix.columns()];
    for (int bit = 0; bit < x.length; bit++) {
      if (random.nextDouble() < prior.probability(bit)) {
        x[bit] = 1;
        signal.set(bit);
      }
    }
    double[] y = matrix.multiply(x);
    Arrays.setAll(y, row -> y[row] + sigma * random.nextGaussian());
    return new TestProblem(matrix, signal, Problem.of(y, new Channel.Gaussian(sigma), prior));
  }

  static TestProblem draw(SparseMatrix matrix, double k, double sigma, long seed) {
    return draw(matrix, Prior.uniform(matrix.columns(), k / matrix.columns()), sigma, seed);
  }

  static SparseMatrix gallager(int rows, int columns, int degree, long seed) {
    return new Gallager()
        .draw(rows, columns, settings("degree=" + degree), new SplittableRandom(seed))
        .sparse()
        .orElseThrow();
  }

  /** Each row joins a bit of the tree so far to up to five new ones, or measures it alone. */
  static SparseMatrix tree(int bits, long seed) {
    var random = new SplittableRandom(seed);
    List<List<Integer>> rowsOf = new ArrayList<>(List.of(new ArrayList<>()));
    int rows = 0;
    for (; rowsOf.size() < bits; rows++) {
      rowsOf.get(random.nextInt(rowsOf.size())).add(rows);
      for (int fresh = random.nextInt(6); fresh > 0 && rowsOf.size() < bits; fresh--) {
        rowsOf.add(new ArrayList<>(List.of(rows)));
      }
    }
    return SparseMatrix.ofOnes(
        rows,
        rowsOf.stream()
            .map(list -> list.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new));
  }

  /** Each entry is present with the given probability, so rows and columns may be empty. */
  static SparseMatrix irregular(int rows, int columns, double density, long seed) {
    var random = new SplittableRandom(seed);
    int[][] rowsOf = new int[columns][];
    Arrays.setAll(
        rowsOf, j -> IntStream.range(0, rows).filter(i -> random.nextDouble() < density).toArray());
    return SparseMatrix.ofOnes(rows, rowsOf);
  }

  /** Puts normal values with this deviation in the place of a matrix's entries. */
  static SparseMatrix revalued(SparseMatrix matrix, double scale, long seed) {
    var random = new SplittableRandom(seed);
    int[][] rowsOf = new int[matrix.columns()][];
    double[][] values = new double[rowsOf.length][];
    for (int column = 0; column < rowsOf.length; column++) {
      rowsOf[column] = matrix.rowsOf(column);
      values[column] = new double[rowsOf[column].length];
      Arrays.setAll(values[column], entry -> scale * random.nextGaussian());
    }
    return SparseMatrix.ofValues(matrix.rows(), rowsOf, values);
  }

  /** Draws a probability for each bit; about one in eight is 0 or 1. */
  static Prior mixedPrior(int bits, long seed) {
    var draws = new SplittableRandom(seed).doubles(bits, -0.06, 1.06);
    return Prior.ofProbabilities(draws.map(p -> Math.max(0, Math.min(1, p * p * p))).toArray());
  }

  /** Reads parameters written as {@code key=value key=value}. */
  static Parameters settings(String text) {
    Parameters parameters = Parameters.defaults();
    for (String pair : text.split(" ", -1)) {
      int at = pair.indexOf('=');
      if (at > 0) {
        parameters = parameters.with(pair.substring(0, at), pair.substring(at + 1));
      }
    }
    return parameters;
  }

  Estimate decode(String settings) {
    return new Bp().prepare(matrix, settings(settings)).decode(problem);
  }

  TestProblem with(Problem changed) {
    return new TestProblem(matrix, signal, changed);
  }

  int errors(Estimate estimate) {
    BitSet wrong = estimate.ones();
    wrong.xor(signal);
    return wrong.cardinality();
  }
}
