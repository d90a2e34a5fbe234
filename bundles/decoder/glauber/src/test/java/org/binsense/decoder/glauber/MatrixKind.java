package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.matrix.hadamard.Hadamard;

/** Matrices that between them take every path through the decoder. */
enum MatrixKind {
  /** Column degree 4, or the rows if they are fewer. */
  REGULAR,
  /** 0/1, with degrees from 0 up. */
  IRREGULAR,
  POSITIVE,
  SIGNED,
  /** Offers only the basic products. */
  BASIC,
  BATCHED,
  HADAMARD;

  SensingMatrix draw(int rows, int columns, long seed) {
    var random = new SplittableRandom(seed);
    Parameters defaults = Parameters.defaults();
    return switch (this) {
      case REGULAR ->
          new Gallager().draw(rows, columns, defaults.with("degree", Math.min(4, rows)), random);
      case IRREGULAR -> sparse(rows, columns, random, () -> 1);
      case POSITIVE -> sparse(rows, columns, random, () -> random.nextDouble(0.3, 1.5));
      case SIGNED -> sparse(rows, columns, random, random::nextGaussian);
      case BASIC -> new Dense(SIGNED.draw(rows, columns, seed), Optional.empty());
      case BATCHED -> {
        SensingMatrix inner = SIGNED.draw(rows, columns, seed);
        yield new Dense(inner, Optional.of(new Batches(inner)));
      }
      case HADAMARD -> new Hadamard().draw(Math.min(rows, columns), columns, defaults, random);
    };
  }

  /** Leaves the first column and the first row empty. */
  private static SensingMatrix sparse(
      int rows, int columns, RandomGenerator random, DoubleSupplier entries) {
    int[][] places = new int[columns][0];
    double[][] values = new double[columns][0];
    for (int j = 1; j < columns; j++) {
      places[j] = IntStream.range(1, rows).filter(row -> random.nextInt(3) == 0).toArray();
      values[j] = Arrays.stream(places[j]).mapToDouble(row -> entries.getAsDouble()).toArray();
    }
    return SparseMatrix.ofValues(rows, places, values);
  }

  private record Dense(SensingMatrix inner, Optional<BatchProducts> batched)
      implements SensingMatrix {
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
      inner.multiply(x, into);
    }

    @Override
    public void correlate(double[] r, double[] into) {
      inner.correlate(r, into);
    }

    @Override
    public void column(int index, double[] into) {
      inner.column(index, into);
    }
  }

  private record Batches(SensingMatrix inner) implements BatchProducts {
    @Override
    public int preferredSize() {
      return 4;
    }

    @Override
    public void multiply(float[][] x, float[][] into) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void correlate(float[][] r, float[][] into) {
      for (int b = 0; b < r.length; b++) {
        float[] input = r[b];
        double[] product =
            inner.correlate(IntStream.range(0, input.length).mapToDouble(i -> input[i]).toArray());
        for (int j = 0; j < product.length; j++) {
          into[b][j] = (float) product[j];
        }
      }
    }
  }
}
