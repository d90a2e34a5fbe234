package org.binsense.shell.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.binsense.formats.NamedMatrix;
import org.binsense.runner.catalog.Names;
import org.binsense.shell.matrix.Twins;
import org.binsense.shell.matrix.Words;

/** What {@code decode} says on standard error. */
final class Commentary {
  /** With more signals than this, a summary takes the place of a line for each. */
  private static final int MOST_LINES = 10;

  private static final int DIGITS = 3;

  /** Equal columns share one item's probability, so none of them need be listed. */
  private static final double SUSPECT = 0.1;

  private final NamedMatrix design;
  private final Decoding.Request request;
  private final Assumptions given;
  private final int signals;
  private final Consumer<String> notices;
  private final List<Model> models = new ArrayList<>();
  private final BitSet suspects = new BitSet();
  private int blank;
  private int incomplete;

  Commentary(NamedMatrix design, Decoding.Request request, int signals, Consumer<String> notices) {
    this.design = design;
    this.request = request;
    this.given = request.assumptions();
    this.signals = signals;
    this.notices = notices;
  }

  void open(Recipe recipe, Solver.Answer first) {
    String channel =
        given
            .tests()
            .map(
                tests ->
                    "yes/no tests of sensitivity %s and specificity %s"
                        .formatted(tests.sensitivity(), tests.specificity()))
            .orElse("Gaussian noise");
    notices.accept(
        "%s of %s, %s; decoded by %s"
            .formatted(
                Words.count(signals, "signal"),
                Words.count(design.matrix().columns(), "item"),
                channel,
                recipe.words()));
    if (!first.estimate().hasProbabilities()) {
      notices.accept("the decoder gave no probabilities, so that column is empty");
    }
  }

  static String subject(Signal signal) {
    return "signal " + (signal.name().matches("\\d+") ? signal.name() : Names.quote(signal.name()));
  }

  void on(Solver.Answer answer) {
    BitSet ones = answer.estimate().ones();
    int missing = design.matrix().rows() - answer.signal().measuredRows().length;
    models.add(answer.model());
    double[] beliefs = Vectors.beliefs(answer.estimate());
    IntStream.range(0, beliefs.length).filter(j -> beliefs[j] > SUSPECT).forEach(suspects::set);
    blank += ones.isEmpty() ? 1 : 0;
    incomplete += missing > 0 ? 1 : 0;
    String subject = subject(answer.signal());
    if (signals <= MOST_LINES) {
      notices.accept(
          "%s: %s; %s%s"
              .formatted(
                  subject,
                  Words.count(ones.cardinality(), "item"),
                  values(List.of(answer.model())),
                  missing == 0 ? "" : "; " + Words.count(missing, "measurement") + " missing"));
    }
    answer.warnings().forEach(warning -> notices.accept("warning: " + subject + ": " + warning));
  }

  void close() {
    if (signals > MOST_LINES) {
      notices.accept(
          "%s; %s with no item, %d with measurements missing"
              .formatted(values(models), Words.count(blank, "signal"), incomplete));
    }
    double[] energies = design.matrix().columnEnergies();
    List<String> unseen = items(IntStream.range(0, energies.length).filter(j -> energies[j] == 0));
    if (!unseen.isEmpty()) {
      notices.accept(
          "warning: no measurement holds these items, so nothing is known of them: "
              + Words.some(unseen));
    }
    List<String> twins =
        Twins.of(design.matrix()).stream()
            .filter(set -> set.stream().anyMatch(suspects::get))
            .map(set -> "(" + Words.some(items(set.stream().mapToInt(Integer::intValue))) + ")")
            .toList();
    if (!twins.isEmpty()) {
      notices.accept(
          "warning: these items have equal columns, so the data cannot tell them apart: "
              + Words.some(twins));
    }
  }

  private List<String> items(IntStream indices) {
    return indices
        .mapToObj(j -> Words.place(design.columnNames(), j, request.indexBase()))
        .toList();
  }

  private String values(List<Model> used) {
    String k = value("k", used, Model::k, given.k().isEmpty());
    return given.tests().isPresent()
        ? k
        : k + ", " + value("sigma", used, Model::sigma, given.sigma().isEmpty());
  }

  private static String value(
      String name, List<Model> used, ToDoubleFunction<Model> part, boolean estimated) {
    double[] values = used.stream().mapToDouble(part).toArray();
    Arrays.sort(values);
    String least = Words.number(values[0], DIGITS);
    String most = Words.number(values[values.length - 1], DIGITS);
    String median = Words.number(values[values.length / 2], DIGITS);
    return name
        + " = "
        + median
        + (!estimated
            ? " (given)"
            : least.equals(most)
                ? " (estimated)"
                : " (the median of estimates from %s to %s)".formatted(least, most));
  }
}
