package org.binsense.testkit;

import static org.binsense.testkit.ContractViolation.require;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;

/** What the optional forms of a {@link SensingMatrix} must do. */
final class OptionalFormChecks {
  private OptionalFormChecks() {}

  static void checkSparse(SensingMatrix matrix, SparseMatrix sparse) {
    require(
        sparse.rows() == matrix.rows() && sparse.columns() == matrix.columns(),
        "the sparse form has another size");
    double[] x = Vectors.normal(matrix.columns(), 1);
    require(
        Vectors.near(sparse.multiply(x), matrix.multiply(x)), "the sparse form is another matrix");
  }

  static void checkBatched(SensingMatrix matrix, BatchProducts batched) {
    int preferred = batched.preferredSize();
    require(preferred >= 1, "preferredSize() is " + preferred);
    int count = Math.min(preferred, 64) + 2;
    new Product("multiply", matrix.columns(), matrix.rows(), batched::multiply)
        .check(count, matrix::multiply);
    new Product("correlate", matrix.rows(), matrix.columns(), batched::correlate)
        .check(count, matrix::correlate);
  }

  private record Product(
      String name, int inputLength, int outputLength, BiConsumer<float[][], float[][]> call) {
    void check(int count, UnaryOperator<double[]> plain) {
      float[][] inputs = IntStream.range(0, count).mapToObj(this::input).toArray(float[][]::new);
      float[][] together = apply(inputs);
      for (int b = 0; b < count; b++) {
        require(Arrays.equals(inputs[b], input(b)), "the batched " + name + " changed its input");
        require(
            Vectors.near(plain.apply(Vectors.widened(inputs[b])), Vectors.widened(together[b])),
            "the batched " + name + " differs from the plain one, or keeps what its output held");
        require(
            Arrays.equals(together[b], apply(new float[][] {inputs[b]})[0]),
            "the batched " + name + " of a vector depends on the rest of its batch");
      }
    }

    /** Every other vector is mostly zeros, which a product may treat in a way of its own. */
    private float[] input(int place) {
      double[] vector = Vectors.normal(inputLength, place);
      if (place % 2 == 1) {
        Arrays.setAll(vector, i -> i % 29 == 0 ? vector[i] : 0);
      }
      return Vectors.narrowed(vector);
    }

    private float[][] apply(float[][] inputs) {
      float[][] outputs = new float[inputs.length][outputLength];
      for (float[] output : outputs) {
        Arrays.fill(output, Float.NaN);
      }
      call.accept(inputs, outputs);
      return outputs;
    }
  }
}
