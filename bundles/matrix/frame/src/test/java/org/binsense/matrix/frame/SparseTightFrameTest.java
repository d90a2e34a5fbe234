package org.binsense.matrix.frame;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SparseMatrix;

class SparseTightFrameTest {
  @Property(seed = "1", tries = 60)
  void rowsAreOrthogonalAndOfOneLength(
      @ForAll @IntRange(min = 1, max = 16) int degree,
      @ForAll @IntRange(min = 0, max = 3) int roundBits,
      @ForAll @IntRange(min = 4, max = 7) int spareBits,
      @ForAll long seed) {
    int rows = degree << roundBits;
    SparseMatrix matrix = draw(rows, 1 << (roundBits + spareBits), degree, 0, seed);
    for (int row = 0; row < rows; row++) {
      double[] unit = new double[rows];
      unit[row] = 1;
      double[] overlaps = matrix.multiply(matrix.correlate(unit));
      unit[row] = 1 << spareBits;
      assertThat(overlaps).containsExactly(unit, within(0.0));
    }
  }

  @Example
  void columnsAreDistinctEvenUpToSign() {
    SparseMatrix matrix = draw(256, 2048, 32, 0, 1);
    double[] column = new double[256];
    for (int j = 0; j < 2048; j++) {
      matrix.column(j, column);
      double[] overlaps = matrix.correlate(column);
      assertThat(Arrays.stream(overlaps).filter(value -> Math.abs(value) == 32).count()).isOne();
    }
  }

  @Example
  void spreadKeepsTheMeanEnergyAtAnyNumberOfColumns() {
    SparseMatrix matrix = draw(48, 1001, 12, 0.4, 1);
    var energies = Arrays.stream(matrix.columnEnergies()).summaryStatistics();
    assertThat(matrix.entries()).isEqualTo(12 * 1001);
    assertThat(energies.getAverage()).isCloseTo(12, within(1e-9));
    assertThat(energies.getMin()).isCloseTo(12 * 0.6, within(0.01));
    assertThat(energies.getMax()).isCloseTo(12 * 1.4, within(0.01));
  }

  @Example
  void refusesShapesThatHaveNoSuchFrame() {
    assertThatThrownBy(() -> draw(96, 1024, 32, 0, 1))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("degree of 3 times");
    assertThatThrownBy(() -> draw(64, 32, 32, 0, 1))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("fewer rows");
  }

  private static SparseMatrix draw(int rows, int columns, int degree, double spread, long seed) {
    Parameters parameters = Parameters.defaults().with("degree", degree).with("spread", spread);
    var matrix = new SparseTightFrame().draw(rows, columns, parameters, new SplittableRandom(seed));
    return matrix.sparse().orElseThrow();
  }
}
