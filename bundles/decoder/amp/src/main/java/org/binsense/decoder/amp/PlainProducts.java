package org.binsense.decoder.amp;

import java.util.function.BiConsumer;
import org.binsense.api.matrix.BatchProducts;
import org.binsense.api.matrix.SensingMatrix;

/** Single-precision products for a matrix that has none of its own. For one thread only. */
final class PlainProducts implements BatchProducts {
  private final SensingMatrix matrix;
  private final double[] byRow;
  private final double[] byColumn;

  PlainProducts(SensingMatrix matrix) {
    this.matrix = matrix;
    byRow = new double[matrix.rows()];
    byColumn = new double[matrix.columns()];
  }

  @Override
  public int preferredSize() {
    return 1;
  }

  @Override
  public void multiply(float[][] x, float[][] into) {
    apply(matrix::multiply, x, byColumn, byRow, into);
  }

  @Override
  public void correlate(float[][] r, float[][] into) {
    apply(matrix::correlate, r, byRow, byColumn, into);
  }

  private static void apply(
      BiConsumer<double[], double[]> product,
      float[][] from,
      double[] input,
      double[] output,
      float[][] into) {
    for (int b = 0; b < from.length; b++) {
      for (int i = 0; i < input.length; i++) {
        input[i] = from[b][i];
      }
      product.accept(input, output);
      for (int i = 0; i < output.length; i++) {
        into[b][i] = (float) output[i];
      }
    }
  }
}
