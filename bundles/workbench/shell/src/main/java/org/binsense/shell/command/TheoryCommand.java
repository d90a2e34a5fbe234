package org.binsense.shell.command;

import static org.binsense.common.MessageFormats.format;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.TheoryService;
import org.binsense.api.workbench.TheoryService.BerCurve;
import org.binsense.api.workbench.TheoryService.RegularMatrix;
import org.binsense.common.MessageFormats;
import org.binsense.common.TextTable;
import org.binsense.shell.console.ExitCode;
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

  @Override
  protected int execute() {
    TheoryService theory = service(TheoryService.class);
    print(bits == null ? sensing(theory) : randomAccess(theory, bits));
    return ExitCode.DONE;
  }

  private String randomAccess(TheoryService theory, int bits) {
    if (columns != null || degree != null || ebn0 != null) {
      throw new BadInputException(
          "--columns, --degree and --ebn0 have no part in the random-coding bound. Leave them out,"
              + " or leave out --bits.");
    }
    if (rows == null || rows < 1) {
      throw new BadInputException(
          "--bits needs --rows N: the channel uses of a whole frame, at least 1.");
    }
    int users = (int) k;
    if (users != k || users < 1) {
      throw BadInputException.of(
          "With --bits, --k counts users: a whole number from 1 to %d, not %s.",
          Integer.MAX_VALUE, k);
    }
    OptionalDouble needed = theory.randomCodingEbn0(rows, bits, users, target);
    var table = new TextTable();
    table.add("", "Eb/N0 for PUPE " + MessageFormats.exact(target));
    table.add("random-coding bound", decibels(needed));
    String text = format("n = %d, B = %d, k = %d%n%n%s", rows, bits, users, table);
    double collisions = theory.collisionBound(bits, users);
    String note = "%nThe bound counts k(k - 1)/2 / 2^B = %.3g for users who pick one message.";
    return collisions < target ? text : text + format(note, collisions);
  }

  private String sensing(TheoryService theory) {
    int n = rows == null ? PAPER_ROWS : rows;
    int m = columns == null ? PAPER_COLUMNS : columns;
    int ones = degree == null ? Math.min(PAPER_DEGREE, n) : degree;
    TextTable curves = table(theory.berCurves(n, m, k));
    RegularMatrix matrix = theory.regularMatrix(n, m, ones);
    String size =
        format(
            "n = %d, M = %d, k = %s, column degree %d, row degree %.4g",
            n, m, MessageFormats.exact(k), ones, matrix.rowDegree());
    return format("%s%n%n%s%n%s%n%n%s", size, curves, mixing(matrix, m), expansion(matrix));
  }

  /** The heading is made last, when the service has checked the numbers in it. */
  private TextTable table(List<BerCurve> curves) {
    List<String[]> lines = new ArrayList<>();
    for (BerCurve curve : curves) {
      String ber = ebn0 == null ? "" : format("%.3g", curve.ber(ebn0));
      lines.add(new String[] {curve.label(), decibels(curve.ebn0For(target)), ber});
    }
    String berHeading = ebn0 == null ? "" : "BER at " + MessageFormats.exact(ebn0) + " dB";
    var table =
        new TextTable().add("", "Eb/N0 for BER " + MessageFormats.exact(target), berHeading);
    lines.forEach(table::add);
    return table;
  }

  private static String decibels(OptionalDouble needed) {
    return needed.isPresent() ? format("%.2f dB", needed.getAsDouble()) : "none from -30 to 60 dB";
  }

  private String mixing(RegularMatrix matrix, int columns) {
    String condition =
        Double.isFinite(matrix.mixingEbn0())
            ? format(
                "if sigma^2 > %.4g, that is below %.1f dB.",
                matrix.mixingVariance(), matrix.mixingEbn0())
            : "at any Eb/N0, as no two columns share a row.";
    String text = "Lemma 2: Glauber dynamics is sure to mix fast " + condition;
    if (ebn0 == null) {
      return text;
    }
    OptionalDouble steps = matrix.mixingSteps(ebn0, DISTANCE);
    double unit = columns * (StrictMath.log(columns) / StrictMath.log(2));
    return text
        + format(
            "%n  At %s dB, sigma^2 = %.4g: ",
            MessageFormats.exact(ebn0), matrix.noiseVariance(ebn0))
        + (steps.isEmpty()
            ? "the condition fails, so the lemma gives no mixing time."
            : format(
                "the mixing time to distance %s is at most %.0f steps, or %.3g M*J.",
                DISTANCE, Math.ceil(steps.getAsDouble()), steps.getAsDouble() / unit));
  }

  private static String expansion(RegularMatrix matrix) {
    return matrix.expansion().isEmpty()
        ? "Expansion: the estimate needs a degree of 3 or more, and fewer rows than columns."
        : format(
            "Expansion: alpha* = %.4g, which suggests recovery without noise up to k = %.1f.",
            matrix.expansion().getAsDouble(), matrix.recoverableWeight().orElseThrow());
  }
}
