package org.binsense.analysis.decode;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.binsense.analysis.decode.SingleVectorDecoder.Answer;
import org.binsense.common.MessageFormats;

/** Writes the notices on what was decoded and found, which the command prints on standard error. */
final class DecodeMessages {
  /** With more vectors than this, a summary takes the place of a line for each. */
  private static final int MAX_LINES = 10;

  private static final int DIGITS = 3;

  private final DecodeSetup setup;
  private final KnownParameters given;
  private final int vectors;
  private final Consumer<String> notices;
  private final List<SignalParameters> used = new ArrayList<>();
  private final BitSet candidates = new BitSet();
  private int withoutItems;
  private int incomplete;

  DecodeMessages(DecodeSetup setup, int vectors) {
    this.setup = setup;
    this.given = setup.given();
    this.vectors = vectors;
    this.notices = setup.options().notices();
  }

  void begin(Answer first) {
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
                MessageFormats.count(vectors, "signal"),
                MessageFormats.count(first.estimate().length(), "item"),
                channel,
                setup.decoders().description()));
    if (!first.estimate().hasProbabilities()) {
      notices.accept("the decoder gave no probabilities, so that column is empty");
    }
  }

  void add(Answer answer) {
    int items = answer.estimate().ones().cardinality();
    int missing = answer.vector().values().length - answer.vector().measuredRows().length;
    var parameters = new SignalParameters(answer.k(), answer.sigma().orElse(0));
    used.add(parameters);
    candidates.or(ColumnWarnings.candidates(answer.estimate()));
    withoutItems += items == 0 ? 1 : 0;
    incomplete += missing > 0 ? 1 : 0;
    String subject = answer.vector().subject();
    if (vectors <= MAX_LINES) {
      notices.accept(
          "%s: %s; %s%s"
              .formatted(
                  subject,
                  MessageFormats.count(items, "item"),
                  values(List.of(parameters)),
                  missing == 0
                      ? ""
                      : "; " + MessageFormats.count(missing, "measurement") + " missing"));
    }
    answer.fitWarnings().forEach(warning -> notices.accept("warning: " + subject + ": " + warning));
  }

  void end() {
    if (vectors > MAX_LINES) {
      notices.accept(
          "%s; %s with no item, %d with measurements missing"
              .formatted(values(used), MessageFormats.count(withoutItems, "signal"), incomplete));
    }
    setup
        .columnWarnings()
        .about(candidates)
        .forEach(warning -> notices.accept("warning: " + warning));
  }

  private String values(List<SignalParameters> parameters) {
    String k = value("k", parameters, SignalParameters::k, given.k().isEmpty());
    return given.tests().isPresent()
        ? k
        : k + ", " + value("sigma", parameters, SignalParameters::sigma, given.sigma().isEmpty());
  }

  private static String value(
      String name,
      List<SignalParameters> used,
      ToDoubleFunction<SignalParameters> part,
      boolean estimated) {
    double[] values = used.stream().mapToDouble(part).sorted().toArray();
    String min = MessageFormats.rounded(values[0], DIGITS);
    String max = MessageFormats.rounded(values[values.length - 1], DIGITS);
    String median = MessageFormats.rounded(values[values.length / 2], DIGITS);
    return name
        + " = "
        + median
        + (!estimated
            ? " (given)"
            : min.equals(max)
                ? " (estimated)"
                : " (the median of estimates from %s to %s)".formatted(min, max));
  }
}
