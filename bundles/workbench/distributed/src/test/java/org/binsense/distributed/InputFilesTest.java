package org.binsense.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.BadInputException;
import org.binsense.api.FileReference;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Replay;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.api.workbench.Setting;
import org.binsense.distributed.merge.RunMerger;
import org.binsense.runner.RunFixture;
import org.binsense.runner.exec.ExecutionBackend;
import org.binsense.runner.plan.FileParameters;
import org.binsense.runner.plan.InputFile;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.schedule.Job;
import org.binsense.runner.service.TrialReplay;
import org.binsense.runner.trial.BoundPipeline;
import org.binsense.store.SeriesKey;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parameters that name files. Each toy's file holds one number. */
class InputFilesTest extends RunFixture {
  @interface Source {
    String path();
  }

  /** By sha256sum. */
  private static final String DIGEST_OF_20 =
      "f5ca38f748a1d6eaf726b8a42fb575c3c71f1864a8143301782de13da2d9202b";

  private final AtomicInteger reads = new AtomicInteger();
  private volatile Runnable atEachDecode = () -> {};

  @BeforeEach
  void addPluginsThatRead() {
    var path = ParameterSpec.of("path", ParameterSpec.Type.FILE, "");
    toys.put(PluginKind.MATRIX, "sized", "1", "first", new Sized(), path);
    toys.put(
        PluginKind.DECODER,
        "level",
        "1",
        "first",
        (matrix, parameters) ->
            problem -> {
              atEachDecode.run();
              return Estimate.ofScores(problem.measurements(), numberIn(parameters));
            },
        path);
    write("size", "20");
    write("level", "1");
  }

  @Test
  void aSeriesRestsOnContentAndNameAndNotOnThePath() {
    Plan plan = plan("{type: sized, path: 'size:A'}", "cut");
    assertThat(plan.inputs())
        .containsExactly(
            new InputFile("size:A", root.resolve("size"), Optional.of("A"), DIGEST_OF_20));
    assertThat(definition(plan).stages().get(1).parameters())
        .isEqualTo(Map.of("path", List.of("sha256:" + DIGEST_OF_20 + ":A")));

    assertThat(run(plan("{type: sized, path: size}", "cut")).computedTrials()).isEqualTo(60);
    write("renamed", "20");
    assertThat(run(plan("{type: sized, path: renamed}", "cut")).computedTrials()).isZero();
    write("renamed", "20 ");
    assertThat(run(plan("{type: sized, path: renamed}", "cut")).computedTrials()).isEqualTo(60);
  }

  @Test
  void aFixedMatrixIsNotReadAgainAtARedrawAndOutlivesItsFile() {
    atEachDecode = () -> write("size", "7");
    Run.Summary outcome = run(plan("{type: sized, path: size}", "{type: level, path: level}"));
    assertThat(outcome.failures()).isEmpty();
    assertThat(outcome.computedTrials()).isEqualTo(60);
    assertThat(reads).as("by the dry run, and by the run").hasValue(2);
    assertThat(notices).containsOnlyOnce("the size is read");
  }

  @Test
  void anEditDuringARunFailsThePipelineAndTaintsNoTrial() {
    var decodes = new AtomicInteger();
    atEachDecode = () -> write("level", decodes.incrementAndGet() > 30 ? "0" : "1");
    assertThat(run(plan("identity", "{type: level, path: level}")).failures())
        .singleElement()
        .asString()
        .contains("has changed since the run began");

    atEachDecode = () -> {};
    write("level", "1");
    assertThat(run(plan("identity", "{type: level, path: level}")).reusedTrials())
        .isBetween(1L, 30L);
    long resumed = rows("out", "a").get(0).errors();
    run(plan("identity", "cut"));
    assertThat(resumed).isEqualTo(rows("out", "a").get(0).errors());
  }

  @Test
  void replayTellsOfAChangedFile() {
    run(plan("identity", "{type: level, path: level}"));
    assertThat(replay().changedFiles()).isEmpty();
    write("level", "2");
    assertThat(replay().changedFiles()).containsExactly(root.resolve("level"));
  }

  @Test
  void aPlanCanBeBuiltOnCopies() throws IOException {
    Plan plan = plan("{type: sized, path: size}", "cut");
    Path copy = Files.move(root.resolve("size"), root.resolve("copy"));
    Plan elsewhere =
        Plan.of(plan.descriptor(), List.of(), toys, List.of(plan.inputs().get(0).at(copy)));
    assertThat(definition(elsewhere)).isEqualTo(definition(plan));
    assertThat(run(elsewhere).computedTrials()).isEqualTo(60);
  }

  @Test
  void aSettingStartsAtTheCurrentFolderAndAMovedDescriptorKeepsItsFiles() throws IOException {
    Path fromHere = Path.of("").toRealPath().relativize(root.toRealPath().resolve("size"));
    ParsedDescriptor set =
        descriptor("sized", "cut").with(Setting.parse("pipelines.a.matrix.path=" + fromHere));
    ParsedDescriptor anchored = Plan.of(set, List.of(), toys).descriptor();
    assertThat(anchored.text()).contains("path: size");

    Path deeper = Files.createDirectory(root.resolve("deeper")).resolve("d.yaml");
    ParsedDescriptor written = descriptor("{type: sized, path: ['size:A', level]}", "cut");
    assertThat(FileParameters.movedTo(deeper, written, toys).text())
        .contains("../size:A", "../level");
  }

  @Test
  void aMissingFileAndADisagreeingSizeAreRefusedBeforeTheRun() {
    assertThatThrownBy(() -> plan("{type: sized, path: absent}", "cut"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("d.yaml:1: there is no file " + root.resolve("absent"));
    assertThatThrownBy(() -> run(plan("{type: sized, path: size, rows: 21}", "cut")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("has 20 rows, not 21");
    assertThat(root.resolve("out")).doesNotExist();
  }

  /** Each case gives the pipelines, and the two that are run apart. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a: {matrix: {type: sized, path: size}, decoders: cut},"
            + " b: {matrix: {type: sized, path: ./size}, decoders: dither} | a | b",
        "a: {matrix: {type: sized, path: \"size:A\"}, decoders: cut},"
            + " b: {matrix: identity, decoders: [cut, {type: level, path: \"size:B\"}]} | a | b",
        "a: {matrix: {type: sized, path: size}, decoders: cut},"
            + " b: {matrix: identity, decoders: {type: level, path: [level, size]}} | a | b",
        "a: {matrix: {type: sized, path: size}, decoders: {type: cut, level: [1, 2]}}"
            + " | a[level=1] | a[level=2]"
      })
  void aMergeRefusesPipelinesThatMetDifferentContentsOfAFile(
      String pipelines, String first, String second) {
    ParsedDescriptor descriptor =
        ParsedDescriptor.parse(
            "{k: 20, ebn0: 0, trials: 2, pipelines: {" + pipelines + "}}", root.resolve("d.yaml"));
    run(Plan.of(descriptor, List.of(first), toys), "first");
    run(Plan.of(descriptor, List.of(second), toys), "same");
    write("size", "20 ");
    run(Plan.of(descriptor, List.of(second), toys), "edited");

    assertThat(merge("first", "same").write("", notices::add, () -> {}).isComplete()).isTrue();
    assertThatThrownBy(() -> merge("first", "edited"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "edited", "different contents of size:", DIGEST_OF_20.substring(0, 12));
  }

  @Test
  void aMergeDoesNotMindFilesThatHaveTradedNames() {
    run(plan("{type: sized, path: size}", "{type: level, path: level}"), "first");
    write("size", "1");
    write("level", "20");
    run(plan("{type: sized, path: level}", "{type: level, path: size}"), "second");
    assertThat(merge("first", "second").write("", notices::add, () -> {}).repeatedTrials())
        .isEqualTo(60);
  }

  private RunMerger merge(String first, String second) {
    return new RunMerger(
        List.of(root.resolve(first), root.resolve(second)),
        root.resolve("m-" + second),
        () -> toys);
  }

  private ParsedDescriptor descriptor(String matrix, String decoder) {
    return ParsedDescriptor.parse(
        "{k: 20, ebn0: 0, trials: 60, pipelines: {a: {matrix: %s, decoders: [%s]}}}"
            .formatted(matrix, decoder),
        root.resolve("d.yaml"));
  }

  private Plan plan(String matrix, String decoder) {
    return Plan.of(descriptor(matrix, decoder), List.of(), toys);
  }

  private SeriesKey definition(Plan plan) {
    return BoundPipeline.of(plan, plan.pipelines().get(0), toys)
        .at(plan, plan.grid().points().get(0))
        .seriesKey();
  }

  private Run.Summary run(Plan plan) {
    return run(plan, "out");
  }

  private Run.Summary run(Plan plan, String folder) {
    var options = RunOptions.into(root.resolve(folder)).withThreads(1).withNotices(notices::add);
    return new Job(plan, toys, options, ExecutionBackend.LOCAL).run(outcome -> {});
  }

  private Replay replay() {
    return TrialReplay.compute(root.resolve("out"), "a", Map.of(), 0, toys);
  }

  private void write(String name, String text) {
    try {
      Files.writeString(root.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int numberIn(Parameters parameters) {
    try {
      Path file = FileReference.of(parameters.as(Source.class).path()).path();
      return Integer.parseInt(Files.readString(file).strip());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The identity of the size that its file gives. */
  private final class Sized implements MatrixFactory {
    @Override
    public SensingMatrix draw(int rows, int columns, Parameters given, RandomGenerator random) {
      throw new AssertionError("a fixed matrix is never drawn");
    }

    @Override
    public Optional<SensingMatrix> fixed(Parameters parameters, Consumer<String> notes) {
      notes.accept("the size is read");
      reads.incrementAndGet();
      int size = numberIn(parameters);
      return Optional.of(
          SparseMatrix.ofOnes(
              size, IntStream.range(0, size).mapToObj(j -> new int[] {j}).toArray(int[][]::new)));
    }
  }
}
