package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Resumes and merges stores that the releases e61d892 and 82c31f8 wrote. */
class UpgradeIT {
  private static final Path FIXTURE = Build.CHECKOUT.resolve("bndrun/src/test/resources/releases");
  private static final Path DESCRIPTOR = FIXTURE.resolve("small.yaml");

  /** Six points of 12 trials, and 24 trials of a threshold search. */
  private static final int TRIALS = 96;

  @TempDir static Path workspace;
  private static Embedded binsense;

  /** The same run, by this release alone. */
  private static Path fresh;

  @TempDir Path root;

  @BeforeAll
  static void start() throws IOException {
    binsense = new Embedded(workspace);
    Files.copy(FIXTURE.resolve("plugins/matched.jar"), binsense.plugins().resolve("matched.jar"));
    fresh = workspace.resolve("fresh");
    run(fresh);
  }

  @AfterAll
  static void stop() {
    binsense.close();
  }

  private static Outcome run(Path out, String... more) {
    return binsense.run(RunFiles.runArguments(DESCRIPTOR, out, more)).succeeded();
  }

  private static Outcome merge(Path out, Path... folders) {
    Stream<String> words = Stream.of("merge", "--out", out.toString());
    return binsense.run(
        Stream.concat(words, Stream.of(folders).map(Path::toString)).toArray(String[]::new));
  }

  /** Returns a copy of an earlier release's folder, or else makes one with this release. */
  private Path folder(String name) throws IOException {
    Path folder = Files.createDirectories(root.resolve(name));
    if (name.startsWith("new-shard-")) {
      run(folder, "--shard", name.substring("new-shard-".length()) + "/2");
    } else {
      Path source = name.equals("new") ? fresh : FIXTURE.resolve(name);
      Files.copy(source.resolve("run.db"), folder.resolve("run.db"));
    }
    return folder;
  }

  private static long count(Path folder, String rows) throws SQLException {
    return RunFiles.query(folder, "SELECT count(*) FROM " + rows).get(0);
  }

  private static long computedByLatestRun(Path folder) throws SQLException {
    return count(folder, "trials WHERE run = (SELECT max(id) FROM runs)");
  }

  private static void assertLikeFresh(Path folder) throws IOException, SQLException {
    assertThat(RunFiles.counts(folder)).isEqualTo(RunFiles.counts(fresh));
    assertThat(RunFiles.trials(folder)).hasSize(TRIALS).isEqualTo(RunFiles.trials(fresh));
    assertThat(folder.resolve("thresholds.csv"))
        .hasSameTextualContentAs(fresh.resolve("thresholds.csv"));
  }

  /** Changes the trials of 'bp' at 0 dB that meet a condition. */
  private static void tamper(Path folder, String change, String condition) throws SQLException {
    try (Connection connection =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("run.db"));
        Statement statement = connection.createStatement()) {
      String series = "SELECT series FROM results WHERE pipeline = 'bp' AND point ->> 'ebn0' = 0";
      assertThat(
              statement.executeUpdate(
                  "UPDATE trials SET %s WHERE %s AND series IN (%s)"
                      .formatted(change, condition, series)))
          .isPositive();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"e61d892", "82c31f8"})
  void aRunResumesWithNoTrialStoredTwice(String release) throws Exception {
    Path folder = folder(release);
    run(folder);
    assertThat(computedByLatestRun(folder)).isZero();
    assertThat(count(folder, "trials")).isEqualTo(TRIALS);
    assertLikeFresh(folder);
    assertThat(RunFiles.query(folder, "PRAGMA user_version")).containsExactly(1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"e61d892", "82c31f8"})
  void moreTrialsAreAddedToTheOldSeries(String release) throws Exception {
    Path folder = folder(release);
    String[] more = {"--set", "trials=30", "--set", "target=null"};
    run(folder, more);
    run(root.resolve("single"), more);
    assertThat(computedByLatestRun(folder)).isEqualTo(6 * 30 - TRIALS);
    assertThat(RunFiles.trials(folder)).isEqualTo(RunFiles.trials(root.resolve("single")));
  }

  @Test
  void aShardResumes() throws Exception {
    Path folder = folder("82c31f8-shard-1");
    run(folder, "--shard", "1/2");
    assertThat(computedByLatestRun(folder)).isZero();
    assertThat(RunFiles.trials(folder)).isEqualTo(RunFiles.trials(folder("new-shard-1")));
  }

  @Test
  void aUsersJarKeepsItsDigestAndItsRevisionIsIgnored() throws Exception {
    String query = "SELECT digest FROM builds WHERE name = 'matched'";
    assertThat(RunFiles.texts(fresh, query)).isEqualTo(RunFiles.texts(folder("82c31f8"), query));
  }

  @Test
  void aJarThatStandsInForABuiltInIsKeyedByItsBytes() throws Exception {
    Path standIn = binsense.plugins().resolve("bp.jar");
    try (var shipped =
        Files.newDirectoryStream(Build.INSTALLATION.resolve("lib/bundles"), "*decoder-bp-*.jar")) {
      Files.copy(shipped.iterator().next(), standIn);
    }
    try {
      Path folder = folder("new");
      run(folder, "--only", "bp");
      assertThat(computedByLatestRun(folder)).isEqualTo(TRIALS - 3 * 12);
    } finally {
      Files.delete(standIn);
    }
  }

  @Test
  void aUsersJarThatImportsOneOfOurLibrariesDependsOnItsBytes() throws Exception {
    Path jar = binsense.plugins().resolve("probe.jar");
    TestJar probe = TestJar.bundle("probe", "1").decoder("probe", "null", root);
    List<String> digests = new ArrayList<>();
    try {
      for (String extra : List.of("", ",org.osgi.framework", ",org.binsense.numerics")) {
        probe.header("Import-Package", TestJar.API + extra).writeTo(jar);
        Path out = root.resolve("out" + digests.size());
        run(out, "--only", "bp", "--set", "pipelines.bp.decoders=[probe]", "--set", "trials=1");
        digests.addAll(RunFiles.texts(out, "SELECT digest FROM builds WHERE name = 'probe'"));
      }
    } finally {
      Files.delete(jar);
    }
    assertThat(digests.get(0)).isEqualTo(digests.get(1)).isNotEqualTo(digests.get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "errors = 77 | trial = 5 | in trial 5 at k=4, ebn0=0, 'errors' was 77",
        "unconverged = 1 - unconverged | trial = 0 | in trial 0 at k=4, ebn0=0, 'unconverged' was",
        "measures = json_set(measures, '$.misses', 0.5) | trial = 11 | 'misses' was 0.5"
      })
  void aTrialThatDiffersStartsNewSeries(String change, String condition, String message)
      throws Exception {
    Path folder = folder("e61d892");
    tamper(folder, change, condition);
    assertThat(run(folder).err()).containsOnlyOnce("the pipeline 'bp'").contains(message);
    assertLikeFresh(folder);
    assertThat(computedByLatestRun(folder)).isEqualTo(TRIALS - 3 * 12);
    assertThat(count(folder, "trials WHERE run = 1")).isEqualTo(TRIALS);
    assertThat(run(folder).err()).doesNotContain("earlier release");
    assertThat(RunFiles.query(folder, "PRAGMA user_version")).containsExactly(3L);
  }

  @Test
  void replayFindsTheTrialOfAnEarlierRelease() throws Exception {
    Path folder = folder("e61d892");
    String[] replay = {"replay", folder.toString(), "--pipeline=bp", "--ebn0=0", "--trial=3"};
    assertThat(binsense.run(replay).succeeded().out())
        .contains("The stored trial has the same count");
    tamper(folder, "errors = 77", "trial = 3");
    Outcome ofTampered = binsense.run(replay);
    assertThat(ofTampered.out() + ofTampered.err()).contains("77");
  }

  @ParameterizedTest
  @CsvSource({
    "82c31f8-shard-1, new-shard-2, 0",
    "new-shard-1, 82c31f8-shard-2, 0",
    "82c31f8-shard-1, 82c31f8-shard-2, 0",
    "e61d892, 82c31f8-shard-2, 36",
    "82c31f8, e61d892, 96",
    "new, e61d892, 96"
  })
  void foldersOfAnyReleasesMergeAndResume(String first, String second, int repeated)
      throws Exception {
    Path[] folders = {folder(first), folder(second)};
    byte[] before = Files.readAllBytes(folders[1].resolve("run.db"));
    Path out = root.resolve("merged");
    String err = merge(out, folders).succeeded().err();
    assertThat(err).contains(repeated == 0 ? "merged 2 folders;" : "(" + repeated + ") once");
    assertThat(RunFiles.counts(out)).isEqualTo(RunFiles.counts(fresh));
    assertThat(folders[1].resolve("run.db")).hasBinaryContent(before);
    run(out);
    assertLikeFresh(out);
    assertThat(count(out, "trials")).isEqualTo(TRIALS);
  }

  @ParameterizedTest
  @CsvSource({"82c31f8-shard-1, new-shard-2", "new-shard-1, 82c31f8-shard-2", "e61d892, 82c31f8"})
  void theOutputFolderMayHoldEitherRelease(String output, String input) throws Exception {
    Path out = folder(output);
    Path other = folder(input);
    merge(out, other).succeeded();
    merge(out, other).succeeded();
    assertThat(RunFiles.counts(out)).isEqualTo(RunFiles.counts(fresh));
    assertThat(count(out, "series")).isEqualTo(6);
  }

  @Test
  void foldersOfOneReleaseMergeWithoutTheirPlugins() throws Exception {
    Path jar = binsense.plugins().resolve("matched.jar");
    Path aside = Files.move(jar, root.resolve("matched.jar"));
    try {
      Path old = folder("82c31f8-shard-1");
      merge(root.resolve("one"), old, folder("82c31f8-shard-2")).succeeded();
      Outcome mixed = merge(root.resolve("two"), old, folder("new"));
      assertThat(mixed.status()).isEqualTo(2);
      assertThat(mixed.err()).contains("different releases", "'matched'", "--plugins");
      assertThat(root.resolve("two")).doesNotExist();
    } finally {
      Files.move(aside, jar);
    }
  }

  @Test
  void aShardThatDiffersIsNotJoined() throws Exception {
    Path old = folder("82c31f8-shard-1");
    tamper(old, "errors = errors + 1", "true");
    Path out = root.resolve("merged");
    Outcome merged = merge(out, old, folder("new-shard-2"));
    assertThat(merged.status()).isEqualTo(1);
    assertThat(merged.err())
        .containsOnlyOnce("the pipeline 'bp'")
        .contains("'errors' was", "are not joined", "3 rows lack trials", "--out " + out);
    assertThat(run(out).err()).doesNotContain("earlier release");
    assertLikeFresh(out);
  }

  /** The trial is neither the first, the last nor the worst, so only the comparison finds it. */
  @ParameterizedTest
  @ValueSource(strings = {"e61d892", "82c31f8"})
  void whereTwoReleasesDisagreeTheReplayDecides(String wrong) throws Exception {
    List<Path> folders = List.of(folder("e61d892"), folder("82c31f8"));
    String middle =
        "trial = (SELECT min(trial) FROM trials t WHERE t.series = trials.series AND trial > 0 AND errors < 3)";
    tamper(root.resolve(wrong), "diverged = 1", middle);
    Path out = root.resolve("merged");
    assertThat(merge(out, folders.toArray(Path[]::new)).succeeded().err())
        .contains("'diverged' was true");
    assertLikeFresh(out);
  }
}
