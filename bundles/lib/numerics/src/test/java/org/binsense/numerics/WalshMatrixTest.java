package org.binsense.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.matrix.BatchProducts;

class WalshMatrixTest {
  @Property(seed = "1", tries = 100)
  void everyProductAgreesWithTheColumns(
      @ForAll @IntRange(min = 1, max = 40) int rows,
      @ForAll @IntRange(min = 1, max = 130) int columns) {
    var random = new SplittableRandom(1000L * rows + columns);
    float[] signs = new float[columns];
    for (int j = 0; j < columns; j++) {
      signs[j] = random.nextBoolean() ? 1 : -1;
    }
    // Labels repeat and pass the order, and the scale is dyadic, so whole numbers stay exact.
    var matrix = new WalshMatrix(random.ints(rows, 0, 300).toArray(), signs, 0.25);
    double[] x = random.ints(columns, -9, 9).asDoubleStream().toArray();
    double[] r = random.ints(rows, -9, 9).asDoubleStream().toArray();
    double[] product = new double[rows];
    double[] correlations = new double[columns];
    double[] energies = new double[columns];
    double[] column = new double[rows];
    for (int j = 0; j < columns; j++) {
      matrix.column(j, column);
      for (int i = 0; i < rows; i++) {
        product[i] += column[i] * x[j];
        correlations[j] += column[i] * r[i];
        energies[j] += column[i] * column[i];
      }
    }
    assertThat(matrix.columnEnergies()).isEqualTo(energies);
    assertThat(matrix.multiply(x)).containsExactly(product, within(0.0));
    double[] used = x.clone();
    matrix.correlate(r, used);
    assertThat(used).containsExactly(correlations, within(0.0));

    BatchProducts batched = matrix.batched().orElseThrow();
    float[][] byRow = {floats(r), floats(r)};
    batched.multiply(new float[][] {floats(energies), floats(x)}, byRow);
    assertThat(byRow[1]).containsExactly(floats(product), within(0f));
    float[][] byColumn = {floats(x), floats(x)};
    batched.correlate(new float[][] {byRow[0], floats(r)}, byColumn);
    assertThat(byColumn[1]).containsExactly(floats(correlations), within(0f));
  }

  private static float[] floats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }
}
