package org.binsense.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PairedErrorStatisticsTest {
  private static Interval stuckInFirst(int times) {
    PairedErrorStatistics statistics = PairedErrorStatistics.empty(1);
    for (int trial = 0; trial < 1000; trial++) {
      statistics = statistics.plus(trial < times ? 300 : 4, 4);
    }
    return statistics.difference(100);
  }

  @Test
  void equalPipelinesAreNotKnownToBeEqual() {
    Interval difference = stuckInFirst(0);
    assertThat(difference.estimate()).isZero();
    assertThat(difference.high()).isPositive().isEqualTo(-difference.low());
  }

  /** The two-sided sign test gives p = 0.125 for four trials one way, and 0.031 for six. */
  @Test
  void agreesWithTheSignTestOnAFewStuckTrials() {
    assertThat(stuckInFirst(4).low()).isNegative();
    assertThat(stuckInFirst(6).low()).isPositive();
  }

  @Test
  void pairingShowsAGapThatSeparateIntervalsHide() {
    var random = new SplittableRandom(1);
    PairedErrorStatistics paired = PairedErrorStatistics.empty(25);
    ErrorStatistics first = ErrorStatistics.empty(25);
    ErrorStatistics second = first;
    for (int trial = 0; trial < 100; trial++) {
      long shared = random.nextLong(20);
      long extra = trial % 4 == 0 ? 1 : 0;
      paired = paired.plus(shared, shared + extra);
      first = first.plus(shared);
      second = second.plus(shared + extra);
    }
    assertThat(first.interval(100).contains(second.interval(100).estimate())).isTrue();
    assertThat(paired.difference(100).estimate()).isEqualTo(-0.0025);
    assertThat(paired.difference(100).high()).isNegative();
  }

  @Property(seed = "1", tries = 200)
  void swappingThePipelinesMirrorsTheInterval(
      @ForAll @Size(min = 2, max = 80) List<@LongRange(max = 500) Long> counts,
      @ForAll @IntRange(min = 1, max = 30) int trialsPerMatrix) {
    PairedErrorStatistics forward = PairedErrorStatistics.empty(trialsPerMatrix);
    PairedErrorStatistics swapped = forward;
    for (int i = 1; i < counts.size(); i += 2) {
      forward = forward.plus(counts.get(i - 1), counts.get(i));
      swapped = swapped.plus(counts.get(i), counts.get(i - 1));
    }
    Interval difference = forward.difference(100);
    assertThat(difference.estimate()).isStrictlyBetween(difference.low(), difference.high());
    assertThat(swapped.difference(100).low()).isCloseTo(-difference.high(), within(1e-9));
  }
}
