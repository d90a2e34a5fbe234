package org.binsense.distributed.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.binsense.distributed.ShardFixture;
import org.binsense.store.PointResult;
import org.binsense.store.Shard;
import org.binsense.store.ShardAssignment;
import org.binsense.store.StopReason;
import org.binsense.store.StoreReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shards under each rule that ends a point or a curve, against a single run. */
class ShardedRunTest extends ShardFixture {
  private static final String TWO = pipeline("b", "[cut, dither]");

  @ParameterizedTest
  @CsvSource({"3, 437", "5, 2"})
  void shardsMergedEqualOneRunInEveryCount(int count, int trials) {
    String[] settings = {"trials=" + trials, "k=[5, 20]", TWO};
    run("one", 1, settings);
    toys.decodes.set(0);
    RunMerger.Result result = merge("m", runShards(count, settings));
    assertThat(toys.decodes).hasValue(4L * trials);
    assertThat(result).isEqualTo(new RunMerger.Result(true, true, count, 0, List.of()));
    assertSame("m", "one");
    assertThat(trials("m")).isEqualTo(trials("one"));
    assertThat(run("m", 2, settings).computedTrials()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{min: 10, errors: 300} | ERRORS", "{width: 0.2} | WIDTH"})
  void shardsStopEarlyAndTheResumedMergeIsOneRun(String rule, StopReason reason) {
    long single = run("one", 1, "trials=" + rule).computedTrials();
    merge("m", runShards(3, "trials=" + rule));
    assertThat(results("s1").sweepRows())
        .extracting(PointResult::stopped)
        .containsExactly(reason, reason);
    assertThat((long) trials("m").size()).isBetween(single, 2 * single);
    assertThat(run("m", 2, "trials=" + rule).computedTrials()).isLessThan(single / 10);
    assertSame("m", "one");
  }

  @Test
  void eachShardSpendsItsPartOfTheTime() {
    String[] settings = {"ebn0=0", "trials={seconds: 0.03, max: 1000000000}"};
    merge("m", runShards(3, settings));
    String allButLast =
        "SELECT total(elapsed) FROM trials WHERE trial < (SELECT max(trial) FROM trials)";
    assertThat(Double.valueOf(sql("s2", allButLast).get(0))).isLessThan(0.0111);
    run("m", 2, settings);
    assertThat(rows("m", "a")).extracting(PointResult::stopped).containsExactly(StopReason.TIME);
  }

  @Test
  void shardsEndACurveSoonAfterTheFloor() {
    String[] settings = {"ebn0=[0, 4, 10, 12, 14, 16]", "floor=0.01"};
    run("one", 1, settings);
    assertThat(merge("m", runShards(3, settings)).isComplete()).isTrue();
    assertSame("m", "one");
    assertThat(rows("s1", "a")).hasSizeBetween(3, 4);
  }

  @Test
  void aMergeReadsThresholdsFromTheSweepAndRoundsOfShardsFinishTheSearch() {
    String[] settings = {"ebn0=[0, 4, 8]", "target={value: 0.05, width: 0.6}"};
    run("one", 1, settings);
    run("sweep", 1, settings[0], "target={value: 0.05, trials: 0}");
    String[] shards = runShards(2, settings);
    RunMerger.Result result = merge("m", shards);
    assertThat(result.isComplete()).isTrue();
    assertThat(result.warnings()).singleElement().asString().contains("search");
    assertSame("m", "sweep");
    assertThat(results("s1").thresholds()).isEmpty();
    for (int round = 0; round < 10 && !result.warnings().isEmpty(); round++) {
      Stream.of(shards).forEach(folder -> merge(folder, "m"));
      result = merge("m", runShards(2, settings));
    }
    assertThat(result.warnings()).isEmpty();
    assertSame("m", "one");
    assertThat(trials("m")).isEqualTo(trials("one"));
  }

  @Test
  void aShardThatStoppedTooEarlyIsNamedAndGoesOnInACopyOfTheMerge() {
    String[] settings = {"ebn0=6", "trials={min: 10, errors: 200}"};
    run("one", 1, settings);
    String[] shards = runShards(3, settings);
    sql("s2", "DELETE FROM trials WHERE trial > 50");
    assertThat(merge("m", shards).warnings().get(0))
        .contains("shard 2 of 3 did not get far enough", "a at k=20, ebn0=6 lacks");
    merge("s2", "m");
    runShard(2, 3, settings);
    assertThat(merge("m", "s2").isComplete()).isTrue();
    assertSame("m", "one");
  }

  @Test
  void sharesOutlastMoreTrialsAndAnotherNumberOfShards() {
    runShards(3);
    toys.decodes.set(0);
    merge("m", runShards(3, "trials=150"));
    assertThat(toys.decodes).hasValue(2 * (150 - 60));
    assertThat(merge("m", runShards(2, "trials=200")).isComplete()).isTrue();
    run("one", 1, "trials=200");
    assertSame("m", "one");
  }

  @Test
  void aShardReportsOnlyItsOwnTrialsWhateverItsFolderHolds() {
    run("s2", 1, TWO);
    assertThat(runShard(2, 3, TWO).computedTrials()).isZero();
    try (StoreReader store = StoreReader.open(root.resolve("s2"))) {
      PointResult row = rows("s2", "a").get(0);
      ShardAssignment share = new Shard(2, 3).assignment(row.point(), 25);
      assertThat(row.trials()).isEqualTo(share.before(60));
      assertThat(store.worst(row, 60)).allMatch(found -> share.owns(found.trial()));
      assertThat(store.worst(row, 60).stream().mapToLong(StoreReader.TrialErrors::errors).sum())
          .isEqualTo(row.errors());
      assertThat(store.pair(row, rows("s2", "b").get(0), 99).trials()).isEqualTo(row.trials());
    }
  }
}
