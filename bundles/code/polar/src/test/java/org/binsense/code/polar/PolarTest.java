package org.binsense.code.polar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.UnsuitableException;
import org.binsense.api.code.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolarTest {
  @Property(seed = "1", tries = 60)
  void aCodewordDecodesToItsMessage(
      @ForAll @IntRange(min = 1, max = 100) int bits,
      @ForAll @IntRange(max = 150) int spareUses,
      @ForAll @IntRange(min = 1, max = 9) int list,
      @ForAll @IntRange(max = 16) int crc,
      @ForAll long seed) {
    int uses = (bits + crc + 3) / 4 + spareUses;
    Code code = TestCodes.code(bits, uses, list, crc);
    BitSet message = TestCodes.message(bits, new Random(seed));
    assertThat(code.encode(message)).hasSize(uses);
    assertThat(code.decode(code.encode(message))).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"86, 27952", "1024, 260", "1024, 1300"})
  void theLargestSizesDecode(int bits, int uses) {
    Code code = TestCodes.code(bits, uses, 4, 16);
    BitSet message = TestCodes.message(bits, new Random(1));
    assertThat(code.decode(code.encode(message))).contains(message);
  }

  @Property(seed = "2", tries = 60)
  void theMeanEnergyIsExactlyOne(
      @ForAll @IntRange(min = 1, max = 8) int bits,
      @ForAll @IntRange(max = 12) int spareUses,
      @ForAll @IntRange(max = 16) int crc) {
    Code code = TestCodes.code(bits, (bits + crc + 3) / 4 + spareUses, 1, crc);
    assertThat(
            codebook(code, bits).stream()
                .flatMapToDouble(Arrays::stream)
                .map(x -> x * x)
                .average()
                .orElseThrow())
        .isCloseTo(1, within(1e-12));
  }

  /** The sizes cover puncturing, shortening, repetition, and 2 to 16 amplitudes. */
  @ParameterizedTest
  @CsvSource({
    "6, 16, 0",
    "6, 27, 2",
    "7, 13, 0",
    "5, 35, 3",
    "8, 7, 0",
    "7, 5, 3",
    "9, 4, 0",
    "10, 3, 0"
  })
  void aFullListFindsTheNearestCodeword(int bits, int uses, int crc) {
    Code code = TestCodes.code(bits, uses, 1 << (bits + crc), crc);
    List<double[]> codebook = codebook(code, bits);
    var random = new Random(3);
    int wrong = 0;
    for (int trial = 0; trial < 100; trial++) {
      BitSet sent = TestCodes.message(bits, random);
      double[] received = TestCodes.noisy(code.encode(sent), 1.5 * bits / uses, random);
      BitSet decoded = code.decode(received).orElseThrow();
      double nearest =
          codebook.stream().mapToDouble(word -> distance(word, received)).min().orElseThrow();
      // The decoder rounds its LLRs.
      assertThat(distance(code.encode(decoded), received)).isCloseTo(nearest, within(0.01));
      wrong += decoded.equals(sent) ? 0 : 1;
    }
    assertThat(wrong).as("words that the noise moved to another codeword").isPositive();
  }

  @Property(seed = "4", tries = 200)
  void aListKeepsItsBestCandidates(
      @ForAll @IntRange(min = 1, max = 12) int limit, @ForAll long seed) {
    var random = new Random(seed);
    var paths = new PathList(limit, 8);
    long[] costs = {0};
    for (int decision = 0; decision < 8; decision++) {
      long[] offers = new long[2 * costs.length];
      for (int path = 0; path < costs.length; path++) {
        int forZero = random.nextInt(6);
        int forOne = random.nextInt(6);
        paths.branch(path, forZero, forOne);
        offers[2 * path] = costs[path] + forZero;
        offers[2 * path + 1] = costs[path] + forOne;
      }
      paths.prune();
      costs =
          IntStream.range(0, paths.count())
              .mapToLong(path -> offers[2 * paths.parent(path) + paths.bit(path)])
              .toArray();
      assertThat(costs)
          .containsExactlyInAnyOrder(Arrays.stream(offers).sorted().limit(limit).toArray());
    }
  }

  /** 4 paths and 8 bits let 1 word in 50 through: 30 of 500 has a probability under 10⁻⁶. */
  @Test
  void noiseAloneIsDeclaredAFailure() {
    Code code = TestCodes.code(40, 100, 4, 8);
    var random = new Random(5);
    assertThat(
            IntStream.range(0, 500)
                .filter(i -> code.decode(TestCodes.noisy(new double[100], 1, random)).isPresent())
                .count())
        .isLessThan(30);
  }

  @Test
  void theCrcCatchesAnyTwoWrongBits() {
    Crc crc = Crc.of(8);
    BitSet word = crc.append(TestCodes.message(86, new Random(6)), 86);
    assertThat(crc.holds(word, 86)).isTrue();
    for (int first = 0; first < 94; first++) {
      for (int second = 0; second < first; second++) {
        var wrong = (BitSet) word.clone();
        wrong.flip(first);
        wrong.flip(second);
        assertThat(crc.holds(wrong, 86)).isFalse();
      }
    }
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertThatThrownBy(() -> TestCodes.code(86, 23, 32, 8))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("needs 24 uses");
    assertThatThrownBy(() -> TestCodes.code(1025, 4000, 32, 8))
        .hasMessageContaining("at most 1024");
  }

  private static List<double[]> codebook(Code code, int bits) {
    return LongStream.range(0, 1 << bits)
        .mapToObj(word -> code.encode(BitSet.valueOf(new long[] {word})))
        .toList();
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> (a[i] - b[i]) * (a[i] - b[i])).sum();
  }
}
