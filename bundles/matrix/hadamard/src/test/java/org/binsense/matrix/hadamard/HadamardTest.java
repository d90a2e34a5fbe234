package org.binsense.matrix.hadamard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SensingMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HadamardTest {
  private static SensingMatrix draw(int rows, int columns, RandomGenerator random) {
    return new Hadamard().draw(rows, columns, Parameters.defaults(), random);
  }

  @Property(seed = "1", tries = 50)
  void entriesHaveOneSizeAndColumnsLengthOne(
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns) {
    SensingMatrix matrix = draw(rows, columns, new SplittableRandom(1));
    assertThat(matrix.rows()).isEqualTo(rows);
    assertThat(matrix.columns()).isEqualTo(columns);
    double[] column = new double[rows];
    for (int j = 0; j < columns; j++) {
      matrix.column(j, column);
      assertThat(Arrays.stream(column).map(entry -> Math.abs(rows * entry * entry - 1)).sum())
          .isLessThan(1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1", "64,64", "100,256", "38400,1048576"})
  void rowsAreOrthogonal(int rows, int columns) {
    var random = new SplittableRandom(1);
    SensingMatrix matrix = draw(rows, columns, random);
    double[] r = random.doubles(rows, -1, 1).toArray();
    double[] expected = Arrays.stream(r).map(entry -> entry * columns / rows).toArray();
    assertThat(matrix.multiply(matrix.correlate(r))).containsExactly(expected, within(1e-9));
  }

  /** Each count is binomial and may stray 5 standard deviations. False alarms: 1 in 100,000. */
  @Test
  void rowsAndSignsAreUniform() {
    var random = new SplittableRandom(1);
    int draws = 6000;
    int[] pairs = new int[16];
    int[] negative = new int[4];
    for (int t = 0; t < draws; t++) {
      SensingMatrix matrix = draw(2, 4, random);
      double[][] columns = new double[4][2];
      int pattern = 0;
      for (int j = 0; j < 4; j++) {
        matrix.column(j, columns[j]);
        negative[j] += columns[j][0] < 0 ? 1 : 0;
        pattern |= columns[j][0] * columns[j][1] < 0 ? 1 << j : 0;
      }
      pairs[pattern]++;
    }
    // The product of two distinct rows is one of the three rows that are not constant.
    for (int pattern : new int[] {0b1010, 0b1100, 0b0110}) {
      assertThat(pairs[pattern]).isCloseTo(draws / 3, within(183));
    }
    for (int count : negative) {
      assertThat(count).isCloseTo(draws / 2, within(194));
    }
  }

  @Test
  void refusesMoreColumnsThanAnArrayCanPad() {
    assertThatThrownBy(() -> draw(8, (1 << 30) + 1, new SplittableRandom(1)))
        .isInstanceOf(UnsuitableException.class);
    assertThat(new Hadamard().bytesNeeded(8, Integer.MAX_VALUE, Parameters.defaults()))
        .isGreaterThan(8L << 30);
  }
}
