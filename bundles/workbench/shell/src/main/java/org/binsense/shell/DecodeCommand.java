package org.binsense.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.api.BadInputException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.common.MessageFormats;
import org.binsense.common.SourceLocation;
import org.binsense.formats.FileNames;
import org.binsense.formats.MatrixFiles;
import org.binsense.formats.data.Measurements;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.runner.registry.PluginRegistry;
import org.binsense.shell.decode.KnownParameters;
import org.binsense.shell.decode.MeasurementVector;
import org.binsense.shell.decode.MeasurementVectors;
import org.binsense.shell.decode.ParallelDecodeRun;
import org.binsense.shell.matrix.Interruptible;
import org.binsense.shell.matrix.Matrices;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "decode",
    description =
        "Finds the items behind your own measurements. It prints signal,item,probability as CSV, with"
            + " a row for each item judged present.",
    footer = {
      "",
      "A file is alist, Matrix Market, .npy, .npz, .mat, CSV, TSV or .xlsx, and FILE:NAME picks a"
          + " variable or sheet. An answer that fits badly gets a warning, which a right one gets at"
          + " most once in 1000 times. This is a research tool, and gives no diagnosis."
    })
final class DecodeCommand extends BaseCommand {
  enum Kind {
    GAUSSIAN,
    BINARY
  }

  private static final double SENSITIVITY = 0.95;
  private static final double SPECIFICITY = 0.99;
  private static final int MAX_THREADS = 4096;
  private static final double LARGEST_SIGMA = 1e15;
  private static final double ENERGY_RANGE = 1e30;

  @Option(
      names = "--matrix",
      paramLabel = "FILE",
      required = true,
      description = "A row for each measurement or pool, and a column for each item.")
  String matrix = "";

  @Option(
      names = "--measurements",
      paramLabel = "FILE",
      required = true,
      description = "One vector or a table of them. An empty cell is a missing measurement.")
  String measurements = "";

  @Option(
      names = "--k",
      paramLabel = "K",
      description = "The expected number of items present. Default: estimated for each signal.")
  @Nullable Double k;

  @Option(
      names = "--sigma",
      paramLabel = "S",
      description = "The noise's standard deviation. Default: estimated for each signal.")
  @Nullable Double sigma;

  @Option(
      names = "--decoder",
      paramLabel = "NAME",
      description =
          "NAME or NAME:KEY=VALUE,KEY=VALUE. If repeated, each starts from the one before. Default:"
              + " chosen for the matrix and channel.")
  List<String> decoders = new ArrayList<>();

  @Option(
      names = "--channel",
      paramLabel = "gaussian|binary",
      description =
          "Noisy sums, or yes/no tests. Default: gaussian, unless the results are words such as"
              + " pos/neg, or a sensitivity or specificity is given.")
  @Nullable Kind channel;

  @Option(
      names = "--sensitivity",
      paramLabel = "P",
      description = "The chance that a pool with an item tests positive. Default: 0.95.")
  @Nullable Double sensitivity;

  @Option(
      names = "--specificity",
      paramLabel = "P",
      description = "The chance that a pool with none tests negative. Default: 0.99.")
  @Nullable Double specificity;

  @Option(
      names = "--index-base",
      paramLabel = "1|0",
      description = "The number of the first item and signal, if they have no names. Default: 1.")
  int indexBase = 1;

  @Option(names = "--all", description = "Print every item, with a further column 'present'.")
  boolean all;

  @Option(
      names = "--signals",
      paramLabel = "rows|columns",
      description = "What each signal is in the table. Only a square table needs this.")
  MeasurementVectors.@Nullable Lie lie;

  @Option(names = "--transpose", description = "The matrix's file has a row for each item.")
  boolean transpose;

  @Option(names = "--seed", paramLabel = "S", description = "For decoders that sample. Default: 1.")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core. It changes no answer.")
  int threads = Runtime.getRuntime().availableProcessors();

  DecodeCommand(CommandContext context) {
    super(context);
  }

  @Override
  protected int execute() throws InterruptedException {
    checkOptions();
    new FaultAlerts(context).poll();
    NamedMatrix design = Matrices.read(matrix, transpose, console());
    checkMatrix(design.matrix());
    Measurements table =
        Interruptible.call(
            () ->
                MatrixFiles.readMeasurements(
                    FileNames.parse(measurements), design.matrix().rows()));
    table.notes().forEach(console()::notice);
    var where = new SourceLocation(measurements);
    List<MeasurementVector> signals =
        new MeasurementVectors(design, indexBase, where, console()::notice)
            .in(table, Optional.ofNullable(lie));
    require(
        k == null || k < design.matrix().columns(),
        "--k must be below the matrix's "
            + MessageFormats.count(design.matrix().columns(), "column")
            + ".");
    var request =
        new ParallelDecodeRun.Request(assumptions(table), decoders, seed, indexBase, all, threads);
    return new ParallelDecodeRun(design, request, context.service(PluginRegistry.class), console())
        .run(signals, where);
  }

  private void checkOptions() {
    require(k == null || k >= 1e-9, "--k must be above 0, not " + k + ". Leave it out if unsure.");
    require(
        sigma == null || (sigma >= 0 && sigma <= LARGEST_SIGMA),
        "--sigma must be from 0 to 1e15, not " + sigma + ".");
    require(indexBase == 0 || indexBase == 1, "--index-base is 1 or 0, not " + indexBase + ".");
    require(
        threads >= 1 && threads <= MAX_THREADS,
        "--threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
    checkChance("--sensitivity", sensitivity);
    checkChance("--specificity", specificity);
  }

  private static void checkChance(String option, @Nullable Double chance) {
    require(
        chance == null || (chance > 0 && chance <= 1),
        option + " must be above 0 and at most 1, as in 0.95, not " + chance + ".");
  }

  private void checkMatrix(SensingMatrix read) {
    double energy = Arrays.stream(read.columnEnergies()).max().orElseThrow();
    require(energy > 0, matrix + ": the matrix holds only zeros. Check that it is the right file.");
    require(
        energy >= 1 / ENERGY_RANGE && energy <= ENERGY_RANGE,
        matrix
            + ": the longest column's length must be from 1e-15 to 1e15. Scale the matrix and the measurements alike.");
  }

  private KnownParameters assumptions(Measurements table) {
    boolean ofTests = sensitivity != null || specificity != null;
    boolean yesNo =
        channel == null ? ofTests || (table.usesWords() && sigma == null) : channel == Kind.BINARY;
    require(
        yesNo || !ofTests,
        "--sensitivity and --specificity belong to --channel binary. Use that, or leave them out.");
    require(!yesNo || sigma == null, "yes/no tests have no --sigma. Leave it out.");
    if (table.usesWords() && !yesNo) {
      console()
          .notice(
              "warning: words such as pos and neg are taken as the counts 1 and 0. For yes/no results use --channel binary");
    }
    var tests =
        new Channel.Binary(
            sensitivity == null ? SENSITIVITY : sensitivity,
            specificity == null ? SPECIFICITY : specificity);
    require(
        tests.sensitivity() + tests.specificity() > 1,
        "a test is no better than chance unless its sensitivity and specificity add up to more than 1. Check both.");
    return new KnownParameters(
        optional(k), optional(sigma), yesNo ? Optional.of(tests) : Optional.empty());
  }

  private static OptionalDouble optional(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  private static void require(boolean holds, String refusal) {
    if (!holds) {
      throw new BadInputException(refusal);
    }
  }
}
