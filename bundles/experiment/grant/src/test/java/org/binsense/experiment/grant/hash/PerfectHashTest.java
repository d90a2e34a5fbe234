package org.binsense.experiment.grant.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PerfectHashTest {
  private static final int PREFIXES = 1 << 14;

  private static BitSet keys(int count, int universe, Random random) {
    var keys = new BitSet();
    random.ints(0, universe).distinct().limit(count).forEach(keys::set);
    return keys;
  }

  @Property(seed = "1", tries = 100)
  void givesEachKeyASlotOfItsOwn(
      @ForAll @IntRange(min = 1, max = 320) int count,
      @ForAll @IntRange(max = PREFIXES) int outsiders,
      @ForAll @IntRange(max = 32) int fingerprintBits,
      @ForAll long seed) {
    BitSet keys = keys(count, count + outsiders, new Random(seed));
    BitString hash = PerfectHash.of(keys, fingerprintBits);
    assertThat(
            keys.stream().map(key -> PerfectHash.slot(hash, key).orElseThrow()).sorted().toArray())
        .isEqualTo(IntStream.range(0, count).toArray());
  }

  /** The mean's standard error is under 0.01, and each bound is over 10 of them away. */
  @ParameterizedTest
  @ValueSource(ints = {100, 101, 109, 150, 300})
  void takesUnderTwoBitsAKeyAndNoLessThanIsPossible(int count) {
    var random = new Random(count);
    double mean =
        IntStream.range(0, 40)
            .map(i -> PerfectHash.of(keys(count, PREFIXES, random), 0).length())
            .average()
            .orElseThrow();
    assertThat(mean / count).isBetween(1 / Math.log(2), 2.0);
  }

  /** It fails at random once in 10⁴. */
  @Test
  void sendsAnOutsiderToAnySlotAlike() {
    BitSet keys = keys(37, PREFIXES, new Random(2));
    BitString hash = PerfectHash.of(keys, 0);
    long[] counts = new long[37];
    outsiders(keys).forEach(key -> counts[PerfectHash.slot(hash, key).orElseThrow()]++);
    double[] even = IntStream.range(0, 37).mapToDouble(slot -> 1).toArray();
    assertThat(new ChiSquareTest().chiSquareTest(even, counts)).isGreaterThan(1e-4);
  }

  /** At five standard deviations it fails at random once in 10⁶. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void eachFingerprintBitCostsABitAKeyAndHalvesTheIntruders(int bits) {
    BitSet keys = keys(100, PREFIXES, new Random(3));
    BitString hash = PerfectHash.of(keys, bits);
    assertThat(hash.length() - PerfectHash.of(keys, 0).length())
        .isBetween(100 * bits, 100 * bits + 4);
    double expected = Math.scalb(PREFIXES - 100.0, -bits);
    double intruders =
        (double) outsiders(keys).filter(key -> PerfectHash.slot(hash, key).isPresent()).count();
    assertThat(intruders).isCloseTo(expected, within(5 * Math.sqrt(expected)));
  }

  private static IntStream outsiders(BitSet keys) {
    return IntStream.range(0, PREFIXES).filter(key -> !keys.get(key));
  }
}
