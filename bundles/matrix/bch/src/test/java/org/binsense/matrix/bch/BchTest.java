package org.binsense.matrix.bch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SensingMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BchTest {
  /** α^t in GF(2^11), for α a root of x^11 + x^2 + 1. */
  private static final int[] POWERS =
      IntStream.iterate(1, a -> a < 1024 ? 2 * a : (2 * a) ^ 0b1000_0000_0101)
          .limit(2047)
          .toArray();

  /** The (2047, 23) code has the designed distance 991: its words vanish at α to α^990. */
  private static final int ZEROS = 990;

  private static SensingMatrix draw(int rows, int columns) {
    return new Bch().draw(rows, columns, Parameters.defaults(), new SplittableRandom(1));
  }

  private static BitSet word(SensingMatrix matrix, int index) {
    double[] column = new double[matrix.rows()];
    matrix.column(index, column);
    assertThat(Arrays.stream(column).map(Math::abs).distinct()).containsExactly(1.0);
    var word = new BitSet();
    IntStream.range(0, column.length).filter(t -> column[t] < 0).forEach(word::set);
    return word;
  }

  private static boolean passesEveryCheck(BitSet word) {
    int[] support = word.stream().toArray();
    for (int j = 1; j <= ZEROS; j++) {
      int value = 0;
      for (int t : support) {
        value ^= POWERS[j * t % 2047];
      }
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the inner products of one column with all others. */
  private static Set<Integer> innerProducts(SensingMatrix matrix, int index) {
    double[] column = new double[matrix.rows()];
    matrix.column(index, column);
    double[] products = matrix.correlate(column);
    Set<Integer> values = new HashSet<>();
    IntStream.range(0, products.length)
        .filter(j -> j != index)
        .forEach(j -> values.add((int) products[j]));
    return values;
  }

  @Test
  void theChecksDefineACodeOfDimension23() {
    assertThat(Arrays.stream(POWERS).distinct().count()).isEqualTo(2047);
    var roots = new BitSet();
    for (int j = 1; j <= ZEROS; j++) {
      for (int doubling = 0; doubling < 11; doubling++) {
        roots.set((j << doubling) % 2047);
      }
    }
    assertThat(2047 - roots.cardinality()).isEqualTo(23);
  }

  @Test
  void columnsAreWordsOfThatCode() {
    SensingMatrix matrix = draw(2047, 1 << 22);
    IntStream generators = IntStream.range(0, 22).map(bit -> 1 << bit);
    IntStream.concat(generators, new SplittableRandom(1).ints(20, 0, 1 << 22))
        .forEach(j -> assertThat(passesEveryCheck(word(matrix, j))).as("column %d", j).isTrue());
    BitSet damaged = word(matrix, 12345);
    damaged.flip(7);
    assertThat(passesEveryCheck(damaged)).isFalse();
  }

  /** Column 0 is the zero word, so ±2047 here would be a repeated word or the all-ones word. */
  @ParameterizedTest
  @ValueSource(ints = {12, 14, 15, 22})
  void distinctColumnsHaveGoldsInnerProducts(int bits) {
    SensingMatrix matrix = draw(2047, 1 << bits);
    assertThat(word(matrix, 0).isEmpty()).isTrue();
    assertThat(innerProducts(matrix, 0)).containsExactlyInAnyOrder(-65, -1, 63);
    assertThat(innerProducts(matrix, 4001)).containsExactlyInAnyOrder(-65, -1, 63);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 32, 1000, 2048})
  void fewColumnsFormASimplex(int columns) {
    assertThat(innerProducts(draw(2047, columns), 1)).containsExactly(-1);
  }

  @Test
  void everyRowSumsToZeroAtThePapersSize() {
    double[] ones = new double[1 << 14];
    Arrays.fill(ones, 1);
    assertThat(draw(2047, ones.length).multiply(ones)).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15, 16})
  void otherLengthsHaveTheirFamilysInnerProducts(int m) {
    int bits = Math.min(new BchCode(m).messageBits(), m + 5);
    int peak = 1 << ((m + 1) / 2);
    assertThat(innerProducts(draw((1 << m) - 1, 1 << bits), 0))
        .containsExactlyInAnyOrder(-1 - peak, -1, peak - 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2048|16384|matrix: {type: bch, rows: 2047}",
        "1|4|rows: 7}",
        "1000000|4|rows: 65535}",
        "2047|4194305|(2047, 23) BCH code gives at most 2^22",
        "1023|32769|(1023, 16) BCH code gives at most 2^15"
      })
  void refusesWithARemedy(int rows, int columns, String remedy) {
    assertThatThrownBy(() -> draw(rows, columns))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining(remedy);
  }
}
