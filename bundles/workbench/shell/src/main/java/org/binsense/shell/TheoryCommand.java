package org.binsense.shell;

import java.util.Locale;
import java.util.OptionalDouble;
import org.binsense.api.BadInputException;
import org.binsense.common.MessageFormats;
import org.binsense.common.TextTable;
import org.binsense.theory.BerBound;
import org.binsense.theory.ProblemSize;
import org.binsense.theory.RandomCoding;
import org.binsense.theory.RegularGraph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "theory",
    description = "Prints the bounds and estimates for a size, with no simulation.")
final class TheoryCommand extends BaseCommand {
  private static final int PAPER_ROWS = 2048;
  private static final int PAPER_COLUMNS = 16384;
  private static final int PAPER_DEGREE = 16;

  /** The total variation distance for which the mixing time is given. */
  private static final double DISTANCE = 0.01;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "Measurements. Default: 2048. With --bits: a frame's channel uses.")
  @Nullable Integer rows;

  @Option(
      names = "--columns",
      paramLabel = "M",
      description = "Bits of the signal. Default: 16384.")
  @Nullable Integer columns;

  @Option(
      names = "--k",
      paramLabel = "K",
      required = true,
      description = "The expected number of ones. With --bits: the users.")
  double k;

  @Option(names = "--degree", paramLabel = "D", description = "Ones in a column. Default: 16.")
  @Nullable Integer degree;

  @Option(
      names = "--ebn0",
      paramLabel = "E",
      description = "Also give the values at this Eb/N0, in dB.")
  @Nullable Double ebn0;

  @Option(
      names = "--target",
      paramLabel = "BER",
      description = "The BER to reach, or with --bits the PUPE. Default: 0.05.")
  double target = 0.05;

  @Option(
      names = "--bits",
      paramLabel = "B",
      description = "Give instead the random-coding bound for random access with B-bit messages.")
  @Nullable Integer bits;

  TheoryCommand(CommandContext context) {
    super(context);
  }

  @Override
  boolean needsPlugins() {
    return false;
  }

  @Override
  protected int execute() {
    if (ebn0 != null && !(Math.abs(ebn0) <= 100)) {
      throw new BadInputException("--ebn0 must be from -100 to 100 dB, not " + ebn0 + ".");
    }
    if (!(target > 0 && target < 1)) {
      throw new BadInputException("--target must lie between 0 and 1, not " + target + ".");
    }
    if (bits == null) {
      sensing(rows == null ? PAPER_ROWS : rows, columns == null ? PAPER_COLUMNS : columns);
    } else {
      randomAccess(bits);
    }
    return ExitCode.DONE;
  }

  private void randomAccess(int bits) {
    if (columns != null || degree != null || ebn0 != null) {
      throw new BadInputException(
          "--columns, --degree and --ebn0 have no part in the random-coding bound. Leave them out,"
              + " or leave out --bits.");
    }
    if (rows == null || rows < 1) {
      throw new BadInputException(
          "--bits needs --rows N: the channel uses of a whole frame, at least 1.");
    }
    if (bits < 1) {
      throw new BadInputException("--bits must be at least 1, not " + bits + ".");
    }
    int users = (int) k;
    if (users != k || users < 1) {
      throw new BadInputException(
          format(
              "With --bits, --k counts users: a whole number from 1 to %d, not %s.",
              Integer.MAX_VALUE, k));
    }
    OptionalDouble needed = RandomCoding.ebn0(rows, bits, users, target);
    var table = new TextTable();
    table.add("", "Eb/N0 for PUPE " + MessageFormats.exact(target));
    table.add(RandomCoding.LABEL, decibels(needed));
    console().print(format("n = %d, B = %d, k = %d%n", rows, bits, users));
    console().print("\n" + table);
    double collisions = RandomCoding.collisions(bits, users);
    if (collisions >= target) {
      console()
          .print(
              format(
                  "%nThe bound counts k(k - 1)/2 / 2^B = %.3g for users who pick one message.",
                  collisions));
    }
  }

  private void sensing(int rows, int columns) {
    RegularGraph graph;
    try {
      graph =
          new RegularGraph(
              new ProblemSize(rows, columns, k),
              degree == null ? Math.min(PAPER_DEGREE, rows) : degree);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(e.getMessage() + ".", e);
    }
    console()
        .print(
            format(
                "n = %d, M = %d, k = %s, column degree %d, row degree %.4g%n",
                rows, columns, MessageFormats.exact(k), graph.degree(), graph.rowDegree()));
    console().print("\n" + limits(graph.size()));
    console().print("\n" + mixing(graph));
    console().print("\n" + expansion(graph));
  }

  private TextTable limits(ProblemSize setting) {
    var table = new TextTable();
    table.add(
        "",
        "Eb/N0 for BER " + MessageFormats.exact(target),
        ebn0 == null ? "" : "BER at " + MessageFormats.exact(ebn0) + " dB");
    for (BerBound limit : BerBound.values()) {
      table.add(
          limit.label(),
          decibels(limit.ebn0For(setting, target)),
          ebn0 == null ? "" : format("%.3g", limit.ber(setting, ebn0)));
    }
    return table;
  }

  private static String decibels(OptionalDouble needed) {
    return needed.isPresent() ? format("%.2f dB", needed.getAsDouble()) : "none from -30 to 60 dB";
  }

  private String mixing(RegularGraph graph) {
    String condition =
        Double.isFinite(graph.mixingEbn0())
            ? format(
                "if sigma^2 > %.4g, that is below %.1f dB.",
                graph.mixingVariance(), graph.mixingEbn0())
            : "at any Eb/N0, as no two columns share a row.";
    String text = "Lemma 2: Glauber dynamics is sure to mix fast " + condition;
    if (ebn0 == null) {
      return text;
    }
    OptionalDouble steps = graph.mixingSteps(ebn0, DISTANCE);
    double unit = graph.size().columns() * graph.size().bitsPerColumn();
    return text
        + format(
            "%n  At %s dB, sigma^2 = %.4g: ",
            MessageFormats.exact(ebn0), graph.size().noiseVariance(ebn0, graph.degree()))
        + (steps.isEmpty()
            ? "the condition fails, so the lemma gives no mixing time."
            : format(
                "the mixing time to distance %s is at most %.0f steps, or %.3g M*J.",
                DISTANCE, Math.ceil(steps.getAsDouble()), steps.getAsDouble() / unit));
  }

  private static String expansion(RegularGraph graph) {
    return graph.expansion().isEmpty()
        ? "Expansion: the estimate needs a degree of 3 or more, and fewer rows than columns."
        : format(
            "Expansion: alpha* = %.4g, which suggests recovery without noise up to k = %.1f.",
            graph.expansion().getAsDouble(), graph.recoverableWeight().orElseThrow());
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path.
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
