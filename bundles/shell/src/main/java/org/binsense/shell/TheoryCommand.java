package org.binsense.shell;

import java.util.Locale;
import java.util.OptionalDouble;
import org.binsense.store.BadInputException;
import org.binsense.store.Point;
import org.binsense.theory.Limit;
import org.binsense.theory.RegularGraph;
import org.binsense.theory.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "theory",
    description = "Prints the bounds and estimates for a size, with no simulation.")
final class TheoryCommand extends BaseCommand {
  private static final int PAPER_DEGREE = 16;

  /** The total variation distance for which the mixing time is given. */
  private static final double DISTANCE = 0.01;

  @Option(names = "--rows", paramLabel = "N", description = "Measurements. Default: 2048.")
  int rows = 2048;

  @Option(
      names = "--columns",
      paramLabel = "M",
      description = "Bits of the signal. Default: 16384.")
  int columns = 16384;

  @Option(
      names = "--k",
      paramLabel = "K",
      required = true,
      description = "The expected number of ones.")
  double k;

  @Option(names = "--degree", paramLabel = "D", description = "Ones in a column. Default: 16.")
  @Nullable Integer degree;

  @Option(
      names = "--ebn0",
      paramLabel = "E",
      description = "Also give the values at this Eb/N0, in dB.")
  @Nullable Double ebn0;

  @Option(names = "--target", paramLabel = "BER", description = "The BER to reach. Default: 0.05.")
  double target = 0.05;

  TheoryCommand(Context context) {
    super(context);
  }

  @Override
  boolean needsPlugins() {
    return false;
  }

  @Override
  int execute() {
    if (ebn0 != null && !(Math.abs(ebn0) <= 100)) {
      throw new BadInputException("--ebn0 must be from -100 to 100 dB, not " + ebn0 + ".");
    }
    if (!(target > 0 && target < 1)) {
      throw new BadInputException("--target must lie between 0 and 1, not " + target + ".");
    }
    RegularGraph graph;
    try {
      graph =
          new RegularGraph(
              new Setting(rows, columns, k),
              degree == null ? Math.min(PAPER_DEGREE, rows) : degree);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(e.getMessage() + ".", e);
    }
    console()
        .print(
            format(
                "n = %d, M = %d, k = %s, column degree %d, row degree %.4g%n",
                rows, columns, Point.text(k), graph.degree(), graph.rowDegree()));
    console().print("\n" + limits(graph.setting()));
    console().print("\n" + mixing(graph));
    console().print("\n" + expansion(graph));
    return Status.DONE;
  }

  private Columns limits(Setting setting) {
    var table = new Columns();
    table.add(
        "",
        "Eb/N0 for BER " + Point.text(target),
        ebn0 == null ? "" : "BER at " + Point.text(ebn0) + " dB");
    for (Limit limit : Limit.values()) {
      OptionalDouble needed = limit.ebn0For(setting, target);
      table.add(
          limit.label(),
          needed.isPresent() ? format("%.2f dB", needed.getAsDouble()) : "none from -30 to 60 dB",
          ebn0 == null ? "" : format("%.3g", limit.ber(setting, ebn0)));
    }
    return table;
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
    double unit = columns * graph.setting().bitsPerColumn();
    return text
        + format(
            "%n  At %s dB, sigma^2 = %.4g: ",
            Point.text(ebn0), graph.setting().noiseVariance(ebn0, graph.degree()))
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
