package org.binsense.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.FileReference;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.api.workbench.Run;
import org.binsense.api.workbench.RunOptions;
import org.binsense.runner.exec.ExecutionBackend;
import org.binsense.runner.plan.ParsedDescriptor;
import org.binsense.runner.plan.Plan;
import org.binsense.runner.schedule.Job;
import org.junit.jupiter.api.BeforeEach;

/** Parameters that name files. Each toy's file holds one number. */
public abstract class InputFilesFixture extends RunFixture {
  @interface Source {
    String path();
  }

  /** By sha256sum. */
  public static final String DIGEST_OF_20 =
      "f5ca38f748a1d6eaf726b8a42fb575c3c71f1864a8143301782de13da2d9202b";

  public final AtomicInteger reads = new AtomicInteger();
  public volatile Runnable atEachDecode = () -> {};

  @BeforeEach
  public void addPluginsThatRead() {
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

  public ParsedDescriptor descriptor(String matrix, String decoder) {
    return ParsedDescriptor.parse(
        "{k: 20, ebn0: 0, trials: 60, pipelines: {a: {matrix: %s, decoders: [%s]}}}"
            .formatted(matrix, decoder),
        root.resolve("d.yaml"));
  }

  public Plan plan(String matrix, String decoder) {
    return Plan.of(descriptor(matrix, decoder), List.of(), toys);
  }

  public Run.Summary run(Plan plan) {
    return run(plan, "out");
  }

  public Run.Summary run(Plan plan, String folder) {
    var options = RunOptions.into(root.resolve(folder)).withThreads(1).withNotices(notices::add);
    return new Job(plan, toys, options, ExecutionBackend.LOCAL).run(outcome -> {});
  }

  public void write(String name, String text) {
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
