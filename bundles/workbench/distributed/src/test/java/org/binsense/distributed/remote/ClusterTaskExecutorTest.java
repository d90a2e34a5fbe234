package org.binsense.distributed.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Run;
import org.binsense.runner.CloseTracker;
import org.binsense.runner.RunFixture;
import org.binsense.runner.exec.ExecutionBackend;
import org.binsense.runner.schedule.Job;
import org.binsense.store.PointResult;
import org.binsense.store.Shard;
import org.binsense.store.StopReason;
import org.binsense.store.TrialRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The driver's and the executor's side of a run, with no Spark between them. */
class ClusterTaskExecutorTest extends RunFixture {
  @interface Table {
    String table();
  }

  private static final String MINE = pipeline("b", "mine");
  private static final Decoder SIGN = problem -> Estimate.ofScores(problem.measurements(), 0);

  private final FakeCluster cluster = new FakeCluster();
  private final Semaphore never = new Semaphore(0);

  @AfterEach
  void freeStuckThreads() {
    never.release(1000);
  }

  private Run.Summary runThere(String... settings) {
    backend = cluster;
    return run("there", 1, settings);
  }

  private void everywhere(DecoderFactory factory, ParameterSpec... specs) {
    List.of(toys, cluster.toys)
        .forEach(registry -> registry.put(PluginKind.DECODER, "mine", "1", "same", factory, specs));
  }

  /** Returns the failure of pipeline b, beside which a gives its usual counts. */
  private String failureOf(String... settings) {
    run("here", 1);
    Run.Summary outcome = runThere(settings);
    assertThat(counts(rows("there", "a"))).isEqualTo(counts("here"));
    assertThat(outcome.failures()).singleElement().asString().contains("'b' failed in trial");
    return outcome.failures().get(0);
  }

  @Test
  void theTrialsOfAnEarlierReleaseAreReplayedOnTheCluster() throws SQLException {
    run("there", 1);
    String url = "jdbc:sqlite:" + root.resolve("there/run.db");
    try (var connection = DriverManager.getConnection(url);
        var statement = connection.createStatement()) {
      statement.execute("UPDATE series SET definition = json_remove(definition, '$.streams')");
    }
    assertThat(runThere().computedTrials()).isZero();
    assertThat(cluster.toys.decodes.get()).isBetween(4L, 6L);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 200})
  void stopRulesAndTheSearchGiveTheLocalCounts(int cores) {
    String[] settings = {
      "ebn0=[0, 4, 8]",
      "trials={min: 10, max: 900, errors: 300}",
      "target=0.02",
      pipeline("b", "[{type: cut, level: [0.8, 1]}, dither]")
    };
    run("here", 1, settings);
    long decodes = toys.decodes.get();
    cluster.cores = cores;
    assertThat(runThere(settings).failures()).isEmpty();
    assertThat(counts("there")).isEqualTo(counts("here"));
    assertThat(results("there").rows()).anyMatch(PointResult::search);
    assertThat(results("there").thresholds()).isEqualTo(results("here").thresholds());
    assertThat(toys.decodes).as("decodes on the driver").hasValue(decodes);
  }

  @Test
  void aShardDoesItsOwnTrials() {
    shard = new Shard(2, 3);
    run("here", 1, "trials=600");
    assertThat(runThere("trials=600").computedTrials()).isBetween(1L, 1199L);
    assertThat(counts("there")).isEqualTo(counts("here"));
  }

  @Test
  void aTrialArrivesWhole() {
    var along = new Quantity("step", "Step");
    List<Trace.Sample> samples = List.of(new Trace.Sample(1, 2), new Trace.Sample(3, 4));
    Measures measures =
        Measures.ofErrors(3)
            .with("z", 0.1)
            .with("a", -2)
            .with(new Trace(new Quantity("e", "E"), along, samples, OptionalDouble.of(5)))
            .with(new Trace(along, along, List.of(), OptionalDouble.empty()));
    var trial = new TrialRecord(7, measures, 0.5, 0.75, true, false);
    List<TrialRecord> arrived =
        List.of(ClusterMessageMapper.unwrap(ClusterMessageMapper.wrap(trial)));
    assertThat(arrived).containsExactly(trial);
    assertThat(arrived.get(0).measures().others().keySet()).containsExactly("z", "a");
  }

  @Test
  void aPluginsFailureReadsAsItDoesLocally() {
    everywhere(
        (matrix, parameters) ->
            problem -> {
              if (problem.measurements()[0] > 1.5) {
                throw new IllegalStateException("boom");
              }
              return SIGN.decode(problem);
            });
    List<String> local = run("here", 1, MINE, "ebn0=0").failures();
    assertThat(local).hasSize(1);
    assertThat(runThere(MINE, "ebn0=0").failures())
        .containsExactly(local.get(0).replace("/here ", "/there "));
    assertThat(counts("there")).isEqualTo(counts("here"));
  }

  @Test
  void aTrialInTheMiddleOfATaskIsTimedOut() {
    var calls = new AtomicInteger();
    everywhere(
        (matrix, parameters) ->
            problem -> {
              if (calls.incrementAndGet() == 50) {
                never.acquireUninterruptibly();
              }
              return SIGN.decode(problem);
            });
    assertThat(failureOf(MINE, "timeout=2")).contains("time limit of 2 s");
  }

  @Test
  void anotherBuildOnTheExecutorsIsRefused() {
    toys.decoder("mine", "new", SIGN);
    cluster.toys.decoder("mine", "old", SIGN);
    assertThat(failureOf(MINE)).contains("another build", "Start the run again");
    assertThat(rows("there", "b")).isEmpty();
  }

  @Test
  void onlyThePipelineThatBringsExecutorsDownFails() {
    everywhere((matrix, parameters) -> SIGN);
    cluster.fatal = batch -> batch.parts().stream().anyMatch(part -> part.pipeline().equals("b"));
    assertThat(failureOf(MINE)).contains("Spark gave up", "executor lost", "spark.log");
  }

  @Test
  void aLostClusterEndsTheRunAndKeepsItsTrials() {
    run("here", 1, "trials=3000");
    cluster.fatal = batch -> cluster.stopped |= batch.from() > 500;
    Run.Summary outcome = runThere("trials=3000");
    assertThat(outcome.failures()).singleElement().asString().contains("Spark ended the run");
    assertThat(rows("there", "a"))
        .extracting(PointResult::stopped)
        .containsOnly(StopReason.INTERRUPTED);
    backend = ExecutionBackend.LOCAL;
    assertThat(run("there", 1, "trials=3000").reusedTrials()).isPositive();
    assertThat(counts("there")).isEqualTo(counts("here"));
  }

  @Test
  void aTaskThatNobodyWantsFreesItsCore() {
    cluster.cores = 1;
    var calls = new AtomicInteger();
    everywhere(
        (matrix, parameters) ->
            problem -> {
              // The first point ends at its first trial. Its second would hold the only core.
              if (calls.incrementAndGet() == 2) {
                never.acquireUninterruptibly();
              }
              return SIGN.decode(problem);
            });
    Run.Summary outcome =
        runThere(pipeline("a", "mine"), "trials={min: 1, errors: 1}", "floor=1e-9");
    assertThat(outcome.failures()).isEmpty();
    assertThat(rows("there", "a")).extracting(PointResult::trials).containsExactly(1L, 1L);
  }

  @Test
  void executorsCloseTheirDecoders() {
    var there = new CloseTracker();
    toys.decoder("mine", "same", SIGN);
    cluster.toys.put(PluginKind.DECODER, "mine", "1", "same", there);
    assertThat(runThere(MINE).failures()).isEmpty();
    there.assertEachClosedOnce();
  }

  @Test
  void aMatrixAndItsDecodersOutlastATask() {
    var prepared = new AtomicInteger();
    toys.decoder("mine", "same", SIGN);
    cluster.toys.put(
        PluginKind.DECODER,
        "mine",
        "1",
        "same",
        (matrix, parameters) -> {
          prepared.incrementAndGet();
          return SIGN;
        });
    cluster.cores = 1;
    runThere(pipeline("a", "mine"), "ebn0=0", "redraw=60");
    assertThat(cluster.submissions).hasSizeGreaterThan(1);
    assertThat(prepared).hasValue(1);
  }

  @Test
  void executorsReadTheArchivesCopyOfAFile() throws IOException {
    Path file = Files.writeString(root.resolve("my table.txt"), "content");
    Set<String> paths = ConcurrentHashMap.newKeySet();
    everywhere(
        (matrix, parameters) -> {
          paths.add(parameters.as(Table.class).table());
          return SIGN;
        },
        ParameterSpec.of("table", ParameterSpec.Type.FILE, ""));
    assertThat(runThere(pipeline("a", "{type: mine, table: '" + file + "'}")).failures()).isEmpty();
    paths.remove(file.toString());
    assertThat(paths)
        .singleElement()
        .satisfies(
            copy -> {
              assertThat(Path.of(copy)).startsWith(root.resolve("there")).hasContent("content");
              assertThat(copy).endsWith(".txt");
            });
  }

  @Test
  void theTasksInFlightFollowTheCores() {
    cluster.paused = true;
    cluster.cores = 8;
    backend = cluster;
    Job job = job("there", 1, "trials=100000");
    var outcome = CompletableFuture.supplyAsync(() -> job.run(ending -> {}));
    awaitBatches(10);
    cluster.cores = 400;
    awaitBatches(500);
    job.cancel();
    assertThat(outcome.join().cancelled()).isTrue();
    assertThat(cluster.submissions).extracting(List::size).containsExactly(10, 490);
  }

  private void awaitBatches(int count) {
    while (cluster.submissions.stream().mapToInt(List::size).sum() < count) {
      LockSupport.parkNanos(1_000_000);
    }
  }
}
