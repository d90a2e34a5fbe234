package org.binsense.matrix.gallager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GallagerTest {
  private static SparseMatrix draw(int rows, int columns, int degree, RandomGenerator random) {
    return new Gallager()
        .draw(rows, columns, Parameters.defaults().with("degree", degree), random)
        .sparse()
        .orElseThrow();
  }

  @Test
  void degreesAreEvenAtEverySmallSize() {
    var random = new SplittableRandom(1);
    for (int rows = 1; rows <= 14; rows++) {
      for (int degree = 1; degree <= rows; degree++) {
        for (int columns = 1; columns <= 20; columns++) {
          assertEvenDegrees(draw(rows, columns, degree, random), degree);
        }
      }
    }
  }

  @Property(seed = "1", tries = 50)
  void unevenSizesKeepTheirLayers(
      @ForAll @IntRange(min = 20, max = 300) int rows,
      @ForAll @IntRange(min = 1, max = 2000) int columns,
      @ForAll @IntRange(min = 1, max = 20) int degree) {
    SparseMatrix matrix = draw(rows, columns, degree, new SplittableRandom(1));
    assertEvenDegrees(matrix, degree);
    // At worst the row that two rounds share is a layer of its own.
    assertThat(matrix.layerBounds().length - 1)
        .isBetween(degree, rows % degree == 0 ? degree : 2 * degree - 1);
  }

  private static void assertEvenDegrees(SparseMatrix matrix, int degree) {
    assertThat(IntStream.range(0, matrix.columns()).map(j -> matrix.rowsOf(j).length).distinct())
        .containsExactly(degree);
    var rowDegrees =
        IntStream.range(0, matrix.rows()).map(i -> matrix.columnsOf(i).length).summaryStatistics();
    assertThat(rowDegrees.getMax() - rowDegrees.getMin()).isLessThanOrEqualTo(1);
  }

  /** Each of two rounds splits four columns into two rows in 6 ways. False alarms: 1 in 10,000. */
  @Test
  void anEvenSizeIsUniformOverGallagersEnsemble() {
    var random = new SplittableRandom(1);
    int[] counts = new int[256];
    for (int t = 0; t < 7200; t++) {
      SparseMatrix matrix = draw(4, 4, 2, random);
      int first = Arrays.stream(matrix.columnsOf(0)).map(j -> 1 << j).sum();
      counts[first + Arrays.stream(matrix.columnsOf(2)).map(j -> 16 << j).sum()]++;
    }
    int[] seen = Arrays.stream(counts).filter(count -> count > 0).toArray();
    assertThat(seen).hasSize(36);
    assertThat(Arrays.stream(seen).mapToDouble(count -> Math.pow(count - 200, 2) / 200).sum())
        .isLessThan(75);
  }

  @ParameterizedTest
  @CsvSource({
    "8,100,9,degree",
    "8,100,0,degree",
    "4096,200000000,16,degree",
    "0,5,1,rows",
    "4,2147483647,1,columns"
  })
  void refusesWhatCannotBeBuilt(int rows, int columns, int degree, String key) {
    assertThatThrownBy(() -> draw(rows, columns, degree, new SplittableRandom(1)))
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains(key));
  }

  @Test
  void bytesNeededDoesNotOverflow() {
    int most = Integer.MAX_VALUE;
    assertThat(new Gallager().bytesNeeded(2048, 16384, Parameters.defaults()))
        .isBetween(2L << 20, 8L << 20);
    assertThat(new Gallager().bytesNeeded(most, most, Parameters.defaults().with("degree", most)))
        .isEqualTo(Long.MAX_VALUE);
  }
}
