package org.binsense.matrix.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.Kernels;
import org.junit.jupiter.api.Test;

class GaussianTest {
  private static double[][] draw(int rows, int columns, long seed) {
    SensingMatrix matrix =
        new Gaussian().draw(rows, columns, Parameters.defaults(), new SplittableRandom(seed));
    double[][] entries = new double[columns][rows];
    IntStream.range(0, columns).forEach(j -> matrix.column(j, entries[j]));
    return entries;
  }

  /** Each of nine statistics may stray 5 standard errors. False alarms: 1 in 100,000. */
  @Test
  void entriesAreIndependentAndNormal() {
    int rows = 255;
    double[] z =
        Arrays.stream(draw(rows, 2000, 1))
            .flatMapToDouble(Arrays::stream)
            .map(entry -> entry * Math.sqrt(rows))
            .toArray();
    double limit = 5 / Math.sqrt(z.length);
    assertThat(Arrays.stream(z).sum() / z.length).isCloseTo(0, within(limit));
    assertThat(Arrays.stream(z).map(v -> v * v).sum() / z.length)
        .isCloseTo(1, within(limit * Math.sqrt(2)));
    double tail = 0.0026998;
    assertThat(Arrays.stream(z).filter(v -> Math.abs(v) > 3).count() / (double) z.length)
        .isCloseTo(tail, within(limit * Math.sqrt(tail)));
    // Neighbours, the two coordinates of one point, and the same row of the next column.
    for (int lag : new int[] {1, 128, rows}) {
      double[] products =
          IntStream.range(lag, z.length).mapToDouble(i -> z[i] * z[i - lag]).toArray();
      assertThat(Arrays.stream(products).sum() / products.length).isCloseTo(0, within(limit));
      assertThat(Arrays.stream(products).map(v -> v * v).sum() / products.length)
          .isCloseTo(1, within(limit * Math.sqrt(12)));
    }
  }

  @Test
  void theStreamAloneDecidesTheMatrix() {
    assertThat(draw(7, 5, 1)).isDeepEqualTo(draw(7, 5, 1)).isNotEqualTo(draw(7, 5, 2));
  }

  @Property(seed = "1", tries = 50)
  void bothFormsOfBoxMullerMatchTheFormulaAndEachOther(
      @ForAll @IntRange(min = 1, max = 200) int half) {
    var random = new SplittableRandom(half);
    int[] extremes = {0, -1, 1, Integer.MIN_VALUE, Integer.MAX_VALUE};
    int[] bits =
        random
            .ints(2L * half)
            .map(word -> word % 8 == 0 ? extremes[random.nextInt(5)] : word)
            .toArray();
    float[] scalar = new float[bits.length];
    float[] vector = new float[bits.length];
    new ScalarBoxMuller().fill(bits, 0.5f, scalar);
    Kernels.vectorForm(BoxMuller.class).fill(bits, 0.5f, vector);
    assertThat(vector).isEqualTo(scalar);
    for (int i = 0; i < half; i++) {
      double radius = 0.5 * Math.sqrt(-2 * Math.log((float) ((bits[i] >>> 1) | 1) * 0x1p-31));
      double angle = 2 * Math.PI * bits[half + i] * 0x1p-32;
      assertThat((double) scalar[i]).isCloseTo(radius * Math.cos(angle), within(3e-6));
      assertThat((double) scalar[half + i]).isCloseTo(radius * Math.sin(angle), within(3e-6));
    }
  }

  @Test
  void sizesBeyondMemoryAreKnownBeforehand() {
    int most = Integer.MAX_VALUE;
    assertThat(new Gaussian().bytesNeeded(2048, 16384, Parameters.defaults()))
        .isBetween(128L << 20, 130L << 20);
    assertThat(new Gaussian().bytesNeeded(most, most, Parameters.defaults()))
        .isEqualTo(Long.MAX_VALUE);
    assertThatThrownBy(
            () -> new Gaussian().draw(most, 1, Parameters.defaults(), new SplittableRandom(1)))
        .isInstanceOf(UnsuitableException.class);
  }
}
