package org.binsense.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.binsense.it.Eventually.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.Descriptor;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginChoice;
import org.binsense.api.workbench.PluginInfo;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.PluginService;
import org.binsense.api.workbench.Replay;
import org.binsense.api.workbench.Results;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.api.workbench.RunService;
import org.binsense.api.workbench.Setting;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The services as a program sees them that has the API on its own class path. */
@Timeout(120)
class WorkbenchServicesIT {
  private static final String SMALL =
      "{rows: 32, columns: 128, k: 3, ebn0: [0, 2], trials: 20, pipelines: {mine: {matrix: {type: gallager, degree: 4}, decoders: [bp]}}}";

  private static Embedded felix;
  private static RunService runs;
  private static PluginService plugins;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path workspace) throws IOException {
    felix = new Embedded(workspace);
    runs = felix.service(RunService.class);
    plugins = felix.service(PluginService.class);
  }

  @AfterAll
  static void stop() {
    felix.close();
  }

  private Descriptor small() {
    return runs.parseDescriptor(SMALL, folder.resolve("small.yaml"));
  }

  private RunOptions into(String name) {
    return RunOptions.into(folder.resolve(name)).withNotices(notice -> {});
  }

  private static List<Long> errors(Run run) throws InterruptedException {
    assertThat(run.await().failures()).isEmpty();
    return run.results().rows().stream().map(Results.Row::errors).toList();
  }

  @Test
  void aDescriptorBuiltInCodeIsTheOneWrittenAsText() throws InterruptedException {
    Descriptor built =
        runs.newDescriptor()
            .withPipeline(
                "mine", PluginChoice.of("gallager", Setting.of("degree", 4)), PluginChoice.of("bp"))
            .with("rows", 32)
            .with("columns", 128)
            .with("k", 3)
            .with("ebn0", 0, 2)
            .with("trials", 20);

    assertThat(built.toYaml()).isEqualTo(small().toYaml());
    assertThat(errors(runs.start(built, into("a"))))
        .hasSize(2)
        .isEqualTo(errors(runs.start(small(), into("b").withThreads(1))));
    assertThat(runs.start(small(), into("a")).await())
        .isEqualTo(new Run.Summary(false, List.of(), 0, 40));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "a, b",
        "[1]",
        "#x: {y",
        "\"q\" \\n",
        " edge ",
        "tab\tline\n",
        "größe 😀",
        "*alias",
        "\u2028"
      })
  void textStaysText(String text) {
    Descriptor named = small().with("pipelines.mine.decoders.bp.schedule", text);
    Descriptor reread = runs.parseDescriptor(named.toYaml(), folder.resolve("again.yaml"));

    assertThat(reread.value("pipelines")).isEqualTo(named.value("pipelines"));
    assertThatThrownBy(() -> small().with("experiment", text).validate(List.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "there is no experiment '" + text.replaceAll("\\p{Cntrl}", " ") + "'");
  }

  @Test
  void aCancelledRunKeepsItsTrialsAndIsResumed() throws Exception {
    Run run = runs.start(small().with("trials", 1_000_000_000), into("long"));
    eventually(() -> assertThat(run.progress().trials()).isGreaterThan(200));
    assertThat(run.awaitEnd(Duration.ofMillis(1))).isFalse();
    assertThat(run.results().rows()).isNotEmpty();
    Thread.currentThread().interrupt();
    assertThatThrownBy(run::await).isInstanceOf(InterruptedException.class);
    assertThat(run.hasEnded()).isFalse();

    run.cancel();

    assertThat(run.await().cancelled()).isTrue();
    assertThat(run.results().rows()).allMatch(row -> row.stopped().equals("interrupted"));
    assertThat(runs.start(small(), into("long")).await().reusedTrials()).isEqualTo(40);
  }

  @Test
  void aRunThatIsCancelledAtOnceEndsAsCancelled() throws InterruptedException {
    Run run = runs.start(small().with("trials", 1_000_000_000), into("a"));
    run.cancel();

    assertThat(run.await().cancelled()).isTrue();
    assertThat(run.hasResults()).isEqualTo(Files.exists(folder.resolve("a/run.db")));
  }

  @Test
  void anEndedRunKeepsItsOwnResultsAndFinalProgress() throws InterruptedException {
    Run first = runs.start(small(), into("a"));
    first.await();
    runs.start(small().with("k", 5), into("a")).await();

    assertThat(first.results().rows())
        .extracting(row -> row.point().get("k"))
        .containsExactly(3.0, 3.0);
    assertThat(first.progress().trials())
        .isEqualTo(first.progress().expectedTrials())
        .isEqualTo(40);
  }

  @Test
  void closingTheWorkbenchCancelsItsRunsAndWritesTheirReports() throws Exception {
    Run run;
    RunService service;
    try (var own = new Embedded(folder)) {
      service = own.service(RunService.class);
      run =
          service.start(
              service
                  .parseDescriptor(SMALL, folder.resolve("d.yaml"))
                  .with("trials", 1_000_000_000),
              into("left"));
      eventually(() -> assertThat(run.progress().trials()).isPositive());
    }
    assertThat(run.await().cancelled()).isTrue();
    assertThat(folder.resolve("left/report.html")).isNotEmptyFile();
    Descriptor late = service.parseDescriptor(SMALL, folder.resolve("d.yaml"));
    assertThatThrownBy(() -> service.start(late, into("late")))
        .hasMessage("this workbench is closed");
  }

  @Test
  void badInputIsOneExceptionWithTheCommandsMessage() {
    assertThatThrownBy(() -> runs.start(small().with("trails", 5), into("a")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("setting trails", "Did you mean 'trials'?");
    assertThatThrownBy(() -> runs.start(small().with("k", 500), into("a")).await())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("k must be below");
    assertThatThrownBy(() -> runs.start(small().with("k", Double.NaN), into("a")).await())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not 'NaN'");
    assertThatThrownBy(() -> small().withoutPipeline("mien"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Did you mean 'mine'?");
    assertThat(folder.resolve("a")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "2",
        "0/3",
        "4/3",
        "1/0",
        "-1/3",
        "1.5/3",
        "1/2/3",
        "1/100001",
        "1/4294967297"
      })
  void aBadShardIsRefused(String shard) throws IOException {
    Path file = Files.writeString(folder.resolve("small.yaml"), SMALL);
    Outcome outcome = felix.run("run", file.toString(), "--shard=" + shard);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("--shard", shard);
  }

  @Test
  void anUnfinishedDescriptorSaysWhatItLacks() {
    Descriptor draft = runs.newDescriptor().with("k", 3);

    draft.validate(List.of());
    assertThat(draft.missingKeys()).containsExactly("ebn0");
    assertThat(small().settableKeys())
        .containsKeys(
            "trials.errors", "pipelines.mine.matrix.degree", "pipelines.mine.decoders.bp.damping");
    assertThatThrownBy(() -> draft.with("k", 0).validate(List.of()))
        .hasMessageContaining("above 0");
  }

  @Test
  void replayedTrialsAddUpToTheRow() throws InterruptedException {
    long stored = errors(runs.start(small(), into("a"))).get(0);
    long replayed = 0;
    for (int trial = 0; trial < 20; trial++) {
      Replay replay = runs.replay(folder.resolve("a"), "mine", Map.of("ebn0", 0.0), trial);
      assertThat(replay.storedErrors()).hasValue(replay.measures().errors());
      assertThat(replay.matrices().get(0).rows())
          .isEqualTo(replay.vectors().get("measurements").length);
      replayed += replay.measures().errors();
    }
    assertThat(replayed).isPositive().isEqualTo(stored);
  }

  @Test
  void pluginsAreListedWithTheirParametersAndCanBeChecked() {
    PluginInfo gallager = plugins.find(PluginKind.MATRIX, "gallager@1").orElseThrow();

    assertThat(plugins.list()).contains(gallager);
    assertThat(gallager.parameters()).extracting(ParameterSpec::key).contains("degree", "rows");
    assertThat(plugins.find(PluginKind.DECODER, "gallager")).isEmpty();
    assertThat(plugins.checks(PluginKind.MATRIX, PluginChoice.of("hadamard"), notice -> {}))
        .isNotEmpty()
        .noneMatch(check -> check.run() instanceof org.binsense.testkit.Outcome.Failed);
  }
}
