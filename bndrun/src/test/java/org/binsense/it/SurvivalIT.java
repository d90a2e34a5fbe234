package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.it.Eventually.eventually;
import static org.binsense.it.RunFiles.query;
import static org.binsense.it.RunFiles.runArguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are killed, interrupted, starved of disk or left watching. */
class SurvivalIT {
  private static final String ENDLESS = "trials=100000000";

  @TempDir Path scratch;
  private Path descriptor;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    out = scratch.resolve("out");
    descriptor =
        Files.writeString(
            scratch.resolve("d.yaml"),
            """
            {rows: 16, columns: 32, k: 2, ebn0: [0, 3], trials: 50, pipelines: {
              a: {matrix: {type: gallager, degree: 4}, decoders: nnls},
              b: {matrix: {type: gallager, degree: 4}, decoders: [nnls, glauber]}}}
            """);
  }

  private long stored() throws SQLException {
    return Files.exists(out.resolve("run.db"))
        ? query(out, "SELECT count(*) FROM trials").get(0)
        : 0;
  }

  /** Finishes the run a little past all that is stored, and compares it with an unbroken one. */
  private void assertResumesExactly() throws IOException, SQLException {
    String trials =
        "trials=" + query(out, "SELECT coalesce(max(trial), 0) + 50 FROM trials").get(0);
    Path whole = scratch.resolve("whole");
    try (var felix = new Embedded(scratch.resolve("workspace"))) {
      assertThat(felix.run(runArguments(descriptor, out, "--set", trials)).succeeded().err())
          .contains("from the store");
      felix.run(runArguments(descriptor, whole, "--set", trials)).succeeded();
    }
    assertThat(RunFiles.counts(out)).hasSize(4).isEqualTo(RunFiles.counts(whole));
  }

  private void kill(int times) throws Exception {
    var moments = new SplittableRandom(1);
    for (int round = 0; round < times; round++) {
      long before = stored();
      try (Child run = Child.start(scratch, runArguments(descriptor, out, "--set", ENDLESS))) {
        // Every other kill falls in the start, where the store is made or recovered.
        if (round % 2 == 1) {
          eventually(() -> assertThat(stored()).isGreaterThan(before));
        }
        Thread.sleep(moments.nextInt(round % 2 == 1 ? 600 : 2000));
        run.signal("KILL");
        assertThat(run.finish().status()).isEqualTo(137);
      }
    }
    assertResumesExactly();
  }

  @Tag("slow")
  @Test
  void killsLoseNothing() throws Exception {
    kill(4);
  }

  @Test
  @Tag("slowest")
  void twentyKillsLoseNothing() throws Exception {
    kill(20);
  }

  @Test
  void ctrlCWritesTheResultsAndASecondWriterIsRefused() throws Exception {
    try (Child run = Child.start(scratch, runArguments(descriptor, out, "--set", ENDLESS))) {
      eventually(() -> assertThat(stored()).isPositive());
      Outcome second = Child.run(scratch, runArguments(descriptor, out));
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("another run is writing");
      run.signal("INT");
      Outcome outcome = run.finish();
      assertThat(outcome.status()).isEqualTo(130);
      assertThat(outcome.out()).contains("interrupted");
      assertThat(outcome.err()).contains(" left").doesNotContain("\033", "\r");
    }
    assertThat(RunFiles.rows(out))
        .isNotEmpty()
        .allMatch(row -> row.getField("stopped").equals("interrupted"));
    assertThat(out.resolve("report.html")).isNotEmptyFile();
  }

  /** A limit on the size of files makes writes fail as a full disk does. */
  @Tag("slow")
  @Test
  void aFullDiskIsNamedAndLosesNothing() throws Exception {
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", "ulimit -f 2000; exec \"$@\"", "bash"));
    command.addAll(Child.binsense(runArguments(descriptor, out, "--set", ENDLESS)));
    Outcome outcome = Child.run(scratch, Map.of(), command);
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("run.db: the disk is full").doesNotContain("\tat ");
    assertResumesExactly();
  }

  @Tag("slow")
  @Test
  void theProcessExitsThoughADecoderNeverReturns() throws Exception {
    Path plugins = Files.createDirectory(scratch.resolve("plugins"));
    Files.writeString(
        plugins.resolve("Probe.java"),
        TestJar.decoderSource("@Component(property = \"name=probe\")", "\"\"")
            .replaceFirst("problem -> .*", "problem -> { while (true) { Thread.yield(); } };"));
    Outcome outcome =
        Child.run(
            scratch,
            runArguments(
                descriptor, out, "--set", "timeout=3", "--set", "pipelines.b.decoders=probe"));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("'b' failed in trial", "time limit");
    assertThat(RunFiles.rows(out))
        .extracting(row -> row.getField("trials"))
        .containsExactly("50", "50");
  }

  @Test
  void watchingRerunsOnlyWhatAChangeAffects() throws Exception {
    Path source = Files.createDirectory(scratch.resolve("plugins")).resolve("Probe.java");
    String first = TestJar.decoderSource("@Component(property = \"name=probe\")", "\"\"");
    Files.writeString(source, first);
    try (Child run =
        Child.start(
            scratch,
            runArguments(descriptor, out, "--watch", "--set", "pipelines.b.decoders=probe"))) {
      eventually(() -> assertThat(run.err()).contains("200 trials in", "watching"));
      Files.writeString(source, first.replace("), 1)", "), 1"));
      eventually(() -> assertThat(run.err()).contains("Probe.java:5"));
      Files.writeString(source, first.replace("), 1)", "), 20)"));
      eventually(
          () -> assertThat(run.err()).containsPattern("100 trials in .*, and 100 from the store"));
      assertThat(run.out()).contains("old is better");
      Files.writeString(
          descriptor, Files.readString(descriptor).replace("trials: 50", "trials: 60"));
      eventually(
          () -> assertThat(run.err()).containsPattern("40 trials in .*, and 200 from the store"));
      run.signal("INT");
      assertThat(run.finish().status()).isEqualTo(130);
    }
  }
}
