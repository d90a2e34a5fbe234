package org.binsense.shell.decode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.binsense.common.MessageFormats;
import org.binsense.common.SpellingHints;
import org.binsense.formats.data.NamedMatrix;
import org.binsense.shell.matrix.DuplicateColumnFinder;

/** What {@code decode} says on standard error. */
final class DecodeMessages {
  /** With more signals than this, a summary takes the place of a line for each. */
  private static final int MAX_LINES = 10;

  private static final int DIGITS = 3;

  /** Equal columns share one item's probability, so none of them need be listed. */
  private static final double SUSPECT = 0.1;

  private final NamedMatrix design;
  private final ParallelDecodeRun.Request request;
  private final KnownParameters given;
  private final int signals;
  private final Consumer<String> notices;
  private final List<SignalParameters> models = new ArrayList<>();
  private final BitSet suspects = new BitSet();
  private int blank;
  private int incomplete;

  DecodeMessages(
      NamedMatrix design,
      ParallelDecodeRun.Request request,
      int signals,
      Consumer<String> notices) {
    this.design = design;
    this.request = request;
    this.given = request.assumptions();
    this.signals = signals;
    this.notices = notices;
  }

  void open(DecoderChainSpec recipe, SingleVectorDecoder.Answer first) {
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
                MessageFormats.count(signals, "signal"),
                MessageFormats.count(design.matrix().columns(), "item"),
                channel,
                recipe.words()));
    if (!first.estimate().hasProbabilities()) {
      notices.accept("the decoder gave no probabilities, so that column is empty");
    }
  }

  static String subject(MeasurementVector signal) {
    return "signal "
        + (signal.name().matches("\\d+") ? signal.name() : SpellingHints.quote(signal.name()));
  }

  void on(SingleVectorDecoder.Answer answer) {
    BitSet ones = answer.estimate().ones();
    int missing = design.matrix().rows() - answer.signal().measuredRows().length;
    models.add(answer.model());
    double[] beliefs = Vectors.beliefs(answer.estimate());
    IntStream.range(0, beliefs.length).filter(j -> beliefs[j] > SUSPECT).forEach(suspects::set);
    blank += ones.isEmpty() ? 1 : 0;
    incomplete += missing > 0 ? 1 : 0;
    String subject = subject(answer.signal());
    if (signals <= MAX_LINES) {
      notices.accept(
          "%s: %s; %s%s"
              .formatted(
                  subject,
                  MessageFormats.count(ones.cardinality(), "item"),
                  values(List.of(answer.model())),
                  missing == 0
                      ? ""
                      : "; " + MessageFormats.count(missing, "measurement") + " missing"));
    }
    answer.warnings().forEach(warning -> notices.accept("warning: " + subject + ": " + warning));
  }

  void close() {
    if (signals > MAX_LINES) {
      notices.accept(
          "%s; %s with no item, %d with measurements missing"
              .formatted(values(models), MessageFormats.count(blank, "signal"), incomplete));
    }
    double[] energies = design.matrix().columnEnergies();
    List<String> unseen = items(IntStream.range(0, energies.length).filter(j -> energies[j] == 0));
    if (!unseen.isEmpty()) {
      notices.accept(
          "warning: no measurement holds these items, so nothing is known of them: "
              + MessageFormats.some(unseen));
    }
    List<String> twins =
        DuplicateColumnFinder.of(design.matrix()).stream()
            .filter(set -> set.stream().anyMatch(suspects::get))
            .map(
                set ->
                    "("
                        + MessageFormats.some(items(set.stream().mapToInt(Integer::intValue)))
                        + ")")
            .toList();
    if (!twins.isEmpty()) {
      notices.accept(
          "warning: these items have equal columns, so the data cannot tell them apart: "
              + MessageFormats.some(twins));
    }
  }

  private List<String> items(IntStream indices) {
    return indices
        .mapToObj(j -> MessageFormats.place(design.columnNames(), j, request.indexBase()))
        .toList();
  }

  private String values(List<SignalParameters> used) {
    String k = value("k", used, SignalParameters::k, given.k().isEmpty());
    return given.tests().isPresent()
        ? k
        : k + ", " + value("sigma", used, SignalParameters::sigma, given.sigma().isEmpty());
  }

  private static String value(
      String name,
      List<SignalParameters> used,
      ToDoubleFunction<SignalParameters> part,
      boolean estimated) {
    double[] values = used.stream().mapToDouble(part).toArray();
    Arrays.sort(values);
    String least = MessageFormats.number(values[0], DIGITS);
    String most = MessageFormats.number(values[values.length - 1], DIGITS);
    String median = MessageFormats.number(values[values.length / 2], DIGITS);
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
