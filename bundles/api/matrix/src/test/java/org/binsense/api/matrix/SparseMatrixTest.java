package org.binsense.api.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SparseMatrixTest {
  @Property(seed = "1", tries = 100)
  void agreesWithTheDenseArrayItWasMadeFrom(
      @ForAll @IntRange(min = 1, max = 9) int rows,
      @ForAll @IntRange(min = 1, max = 9) int columns,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    double[][] dense = new double[columns][rows];
    int[][] places = new int[columns][];
    double[][] values = new double[columns][];
    for (int j = 0; j < columns; j++) {
      places[j] = random.ints(random.nextInt(rows + 1), 0, rows).distinct().toArray();
      values[j] = random.ints(places[j].length, 1, 9).asDoubleStream().toArray();
      for (int e = 0; e < places[j].length; e++) {
        dense[j][places[j][e]] = values[j][e];
      }
    }
    SparseMatrix matrix = SparseMatrix.ofValues(rows, places, values);

    for (int j = 0; j < columns; j++) {
      double[] column = dense[j];
      assertThat(matrix.multiply(unit(columns, j))).containsExactly(column);
      assertThat(matrix.rowsOf(j)).containsExactly(support(column));
      assertThat(matrix.valuesOfColumn(j)).containsExactly(nonZeros(column));
      assertThat(matrix.columnEnergies()[j]).isEqualTo(Arrays.stream(column).map(v -> v * v).sum());
    }
    for (int i = 0; i < rows; i++) {
      int index = i;
      double[] row = Arrays.stream(dense).mapToDouble(column -> column[index]).toArray();
      assertThat(matrix.correlate(unit(rows, i))).containsExactly(row);
      assertThat(matrix.columnsOf(i)).containsExactly(support(row));
      assertThat(matrix.valuesOfRow(i)).containsExactly(nonZeros(row));
    }
  }

  @Test
  void cutsALayerWhereAColumnComesAgain() {
    int[][] rowsOfColumn = {{0, 2, 5}, {1, 2}, {3, 4}};
    assertThat(SparseMatrix.ofOnes(7, rowsOfColumn).layerBounds()).containsExactly(0, 2, 4, 7);
  }

  @Test
  void isBinaryExactlyWhenEveryValueIsOne() {
    int[][] places = {{1, 0}};
    assertThat(SparseMatrix.ofValues(2, places, new double[][] {{1, 1}}).isBinary()).isTrue();
    assertThat(SparseMatrix.ofValues(2, places, new double[][] {{1, -1}}).isBinary()).isFalse();
  }

  @Test
  void sharesNoArrayWithItsCaller() {
    int[][] places = {{1, 0}};
    SparseMatrix matrix = SparseMatrix.ofOnes(3, places);
    assertThat(places[0]).containsExactly(1, 0);
    places[0][0] = 2;
    matrix.rowsOf(0)[0] = 2;
    assertThat(matrix.rowsOf(0)).containsExactly(0, 1);
  }

  @Test
  void refusesWhatIsNoMatrix() {
    for (int[][] places : new int[][][] {{}, {{2}}, {{-1}}, {{1, 0, 1}}}) {
      assertThatIllegalArgumentException().isThrownBy(() -> SparseMatrix.ofOnes(2, places));
    }
    for (double[][] values : new double[][][] {{}, {{1, 2}}, {{Double.NaN}}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> SparseMatrix.ofValues(2, new int[][] {{0}}, values));
    }
  }

  private static double[] unit(int length, int index) {
    return IntStream.range(0, length).mapToDouble(i -> i == index ? 1 : 0).toArray();
  }

  private static int[] support(double[] line) {
    return IntStream.range(0, line.length).filter(i -> line[i] != 0).toArray();
  }

  private static double[] nonZeros(double[] line) {
    return Arrays.stream(line).filter(value -> value != 0).toArray();
  }
}
