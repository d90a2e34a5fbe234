package org.binsense.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class ShardAssignmentTest {
  private static final SweepPoint POINT = new SweepPoint(Map.of("k", 100.0, "ebn0", 0.5));

  private static List<ShardAssignment> shares(int count, int redraw) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(index -> new Shard(index, count).assignment(POINT, redraw))
        .toList();
  }

  private static LongSummaryStatistics sizes(List<ShardAssignment> shares, long trials) {
    return shares.stream().mapToLong(share -> share.before(trials)).summaryStatistics();
  }

  @Property(seed = "1", tries = 40)
  void eachTrialFallsToOneShardInOrder(
      @ForAll @IntRange(min = 1, max = 12) int count,
      @ForAll @IntRange(min = 1, max = 60) int redraw) {
    List<ShardAssignment> shares = shares(count, redraw);
    long[] had = new long[count];
    for (long trial = 0; trial < 2000; trial++) {
      int owner = shares.get(0).owner(trial) - 1;
      assertThat(shares.get(owner).trial(had[owner]++)).isEqualTo(trial);
      assertThat(shares.get(owner).owns(shares.get(owner).blockEnd(trial) - 1)).isTrue();
    }
    assertThat(shares.stream().mapToLong(share -> share.before(2000)).toArray()).isEqualTo(had);
  }

  @Property(seed = "2", tries = 200)
  void shardsAreBalancedWhereverAPointEnds(
      @ForAll @IntRange(min = 1, max = 300) int count,
      @ForAll @IntRange(min = 1, max = 1_000_000_000) int redraw,
      @ForAll @LongRange(min = 1, max = 1_000_000_000_000L) long trials) {
    LongSummaryStatistics sizes = sizes(shares(count, redraw), trials);
    assertThat(sizes.getSum()).isEqualTo(trials);
    long part = sizes.getMin() < 1024 ? 8 : 32;
    assertThat(sizes.getMax() - sizes.getMin()).isBetween(0L, Math.max(1, sizes.getMin() / part));
  }

  @Test
  void fewTrialsAreSplitEvenlyAndManyByWholeMatrices() {
    assertThat(sizes(shares(7, 25), 100).getMax()).isEqualTo(15);
    assertThat(sizes(shares(3, 25), 100).getMax()).isEqualTo(34);
    ShardAssignment share = shares(7, 25).get(3);
    assertThat(LongStream.range(0, 10_000).map(at -> share.trial(at) / 25).distinct().count())
        .isBetween(400L, 440L);
  }

  @Test
  void withMoreShardsThanTrialsThePointsSpreadOverAll() {
    assertThat(
            IntStream.range(0, 200)
                .map(
                    step ->
                        new Shard(1, 20).assignment(POINT.with("ebn0", step / 2.0), 25).owner(0))
                .distinct())
        .hasSize(20);
  }

  /** Stored shards are read by these numbers. */
  @Test
  void theAssignmentNeverChanges() {
    ShardAssignment share = new Shard(2, 3).assignment(POINT, 25);
    assertThat(LongStream.of(0, 20, 21, 100, 1_000_000).map(share::trial))
        .containsExactly(2L, 64L, 65L, 324L, 3_038_650L);
  }
}
