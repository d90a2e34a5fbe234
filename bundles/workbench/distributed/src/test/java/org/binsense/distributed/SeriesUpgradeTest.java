package org.binsense.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.binsense.api.BadInputException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.distributed.merge.RunMerger;
import org.binsense.runner.schedule.Job;
import org.junit.jupiter.api.Test;

/** What real stores of the earlier releases cannot show: later revisions, and replays that fail. */
class SeriesUpgradeTest extends ShardFixture {
  private static final String BUILT_IN = pipeline("a", "built-in");
  private static final Decoder CUT = problem -> Estimate.ofScores(problem.measurements(), 1);

  private void install(String digest, Decoder decoder, ParameterSpec... parameters) {
    DecoderFactory factory = (matrix, values) -> decoder;
    toys.put(PluginKind.DECODER, "built-in", "1", digest, factory, parameters);
  }

  /** Makes the keys look as they did before revisions. */
  private void dropStreamsRevision(String folder) {
    sql(folder, "UPDATE series SET definition = json_remove(definition, '$.streams')");
  }

  private void runEarlierRelease(String folder, String... settings) {
    install("0123abcd", CUT);
    run(folder, 2, settings);
    dropStreamsRevision(folder);
    install("revision-1", CUT);
  }

  @Test
  void aChangedRevisionStartsNewSeriesAndIsReportedOnce() {
    install("revision-1", CUT);
    run("r", 2, BUILT_IN, pipeline("b", "[cut, built-in]"));
    install("revision-2", CUT);
    assertThat(run("r", 2, BUILT_IN, pipeline("b", "[cut, built-in]")).reusedTrials()).isZero();
    assertThat(run("r", 2, BUILT_IN, pipeline("b", "[cut, built-in]")).computedTrials()).isZero();
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("the decoder 'built-in' has revision 2", "come from revision 1");
    assertThat(trials("r")).hasSize(480);
  }

  @Test
  void trialsFromBeforeRevisionsAreThoseOfRevisionOne() {
    runEarlierRelease("r", BUILT_IN);
    install("revision-2", CUT);
    assertThat(run("r", 2, BUILT_IN).reusedTrials()).isZero();
    assertThat(notices).singleElement().asString().contains("come from revision 1");
  }

  @Test
  void otherRandomStreamsAreNeitherContinuedNorMerged() {
    runShards(2);
    sql("s1", "UPDATE series SET definition = json_set(definition, '$.streams', 7)");
    assertThatThrownBy(() -> merge("m", "s1", "s2"))
        .hasMessageContaining("different revisions of the random streams");
    assertThat(runShard(1, 2).reusedTrials()).isZero();
    assertThat(notices).singleElement().asString().contains("random streams", "revision 7");
  }

  @Test
  void aNewParameterCountsAsEqualOnlyAtItsDefault() {
    install("revision-1", CUT);
    run("r", 2, BUILT_IN);
    install(
        "revision-1",
        CUT,
        ParameterSpec.of("gain", ParameterSpec.Type.NUMBER, "").withDefault("1.0"));
    assertThat(run("r", 2, pipeline("a", "{type: built-in, gain: 2}")).reusedTrials()).isZero();
    assertThat(run("r", 2, pipeline("a", "{type: built-in, gain: 1}")).computedTrials()).isZero();
    assertThat(notices).isEmpty();
  }

  @Test
  void aUsersPluginIsNeverTakenForTheBuiltInOfItsName() {
    install("0123abcd", CUT);
    run("since-revisions", 2, BUILT_IN);
    runEarlierRelease("other-bundle", BUILT_IN);
    sql("other-bundle", "UPDATE builds SET bundle = 'mine' WHERE name = 'built-in'");
    runEarlierRelease("other-version", BUILT_IN);
    sql("other-version", "UPDATE builds SET version = '1.1.0' WHERE name = 'built-in'");
    for (String folder : List.of("since-revisions", "other-bundle", "other-version")) {
      assertThat(run(folder, 2, BUILT_IN).reusedTrials()).as(folder).isZero();
    }
    runEarlierRelease("now-a-users", BUILT_IN);
    install("4567ef", CUT);
    assertThat(run("now-a-users", 2, BUILT_IN).reusedTrials()).isZero();
  }

  @Test
  void aPointIsCheckedWhenTheDescriptorGetsItBack() {
    runEarlierRelease("r", BUILT_IN);
    assertThat(run("r", 2, BUILT_IN, "ebn0=0").computedTrials()).isZero();
    assertThat(sql("r", "SELECT id FROM series WHERE definition ->> 'streams' ISNULL")).hasSize(1);
    assertThat(run("r", 2, BUILT_IN).computedTrials()).isZero();
    assertThat(trials("r")).hasSize(120);
  }

  @Test
  void aSeriesIsReplayedOnlyOnce() {
    run("r", 2);
    dropStreamsRevision("r");
    toys.decodes.set(0);
    run("r", 2);
    assertThat(toys.decodes.getAndSet(0)).isBetween(4L, 6L);
    run("r", 2);
    assertThat(toys.decodes).hasValue(0);
  }

  @Test
  void aDifferenceAtOnePointCastsDoubtOnTheOthersEvenIfTheyComeBackLater() {
    runEarlierRelease("r", BUILT_IN);
    sql("r", "UPDATE trials SET diverged = 1 WHERE series = 1 AND trial = 59");
    assertThat(run("r", 2, BUILT_IN, "ebn0=0").reusedTrials()).isZero();
    assertThat(run("r", 2, BUILT_IN, "ebn0=6").reusedTrials()).isZero();
    assertThat(notices)
        .singleElement()
        .asString()
        .contains("trial 59 at k=20, ebn0=0", "'diverged' was true, and is false now");
  }

  @Test
  void aReplayThatPassesTheTimeLimitIsTriedAgainByTheNextRun() {
    runEarlierRelease("r", BUILT_IN, "ebn0=0");
    install("revision-1", problem -> hang(problem::checkCancelled));
    assertThat(run("r", 2, BUILT_IN, "ebn0=0", "timeout=1").reusedTrials()).isZero();
    assertThat(notices).anyMatch(notice -> notice.matches(".*cannot be checked.*time limit.*"));
    install("revision-1", CUT);
    assertThat(run("r", 2, BUILT_IN, "ebn0=0").computedTrials()).isZero();
    assertThat(trials("r")).hasSize(60);
  }

  @Test
  void aLongCheckIsAnnouncedAndCancellingItLosesNothing() {
    runEarlierRelease("r", BUILT_IN);
    List<String> trials = trials("r");
    List<String> rows = counts("r");
    var job = new AtomicReference<Job>();
    install(
        "revision-1",
        problem ->
            hang(
                () -> {
                  if (!notices.isEmpty()) {
                    job.get().cancel();
                  }
                  problem.checkCancelled();
                }));
    job.set(job("r", 2, BUILT_IN));
    assertThatThrownBy(() -> job.get().run(summary -> {}))
        .isInstanceOf(CancellationException.class);
    assertThat(notices).singleElement().asString().startsWith("checking the trials");
    assertThat(trials("r")).isEqualTo(trials);
    assertThat(counts("r")).isEqualTo(rows);
  }

  private static Estimate hang(Runnable check) {
    while (true) {
      check.run();
      LockSupport.parkNanos(1_000_000);
    }
  }

  @Test
  void aFolderWhoseUpgradeWasCutShortMerges() {
    run("single", 2);
    run("r", 2);
    sql("r", "UPDATE series SET definition = json_remove(definition, '$.streams') WHERE id = 2");
    assertThat(merge("m", "r", "single").repeatedTrials()).isEqualTo(120);
    assertThat(trials("m")).isEqualTo(trials("single"));
  }

  @Test
  void aMergeOfReleasesNeedsTheVeryPluginsOfTheRun() {
    runShards(2, pipeline("a", "dither"));
    dropStreamsRevision("s1");
    toys.decoder("dither", "second", CUT);
    assertThatThrownBy(() -> merge("m", "s1", "s2"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("different releases", "pipeline 'a' has another build");
    assertThat(root.resolve("m")).doesNotExist();
  }

  @Test
  void aDifferenceThatAShardFoundIsNotForgottenByAMerge() {
    runShards(2);
    dropStreamsRevision("s1");
    sql("s1", "UPDATE trials SET errors = 99 WHERE series = 1");
    runShard(1, 2);
    RunMerger.Result merged = merge("m", "s1", "s2");
    assertThat(merged.isComplete()).isTrue();
    notices.clear();
    toys.decodes.set(0);
    run("m", 2);
    assertThat(notices).isEmpty();
    assertThat(toys.decodes).hasValue(0);
  }
}
