package org.binsense.runner.plan;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.binsense.runner.catalog.Keys;
import org.binsense.runner.catalog.ParameterSpec;
import org.binsense.runner.yaml.Node;

/**
 * What a descriptor says of its run, whatever the plug-ins. {@link Keys} has the meanings.
 *
 * @param timeout in seconds
 */
public record Rules(
    long seed,
    int redraw,
    StopRule stop,
    Optional<Target> target,
    OptionalDouble floor,
    double timeout) {

  /**
   * The search for a threshold.
   *
   * @param trials the most that it may add to a curve, if the user said
   */
  public record Target(double value, double width, OptionalLong trials) {}

  static Rules read(Node.Mapping top) {
    BigDecimal format = number(top, Keys.FORMAT);
    if (format.intValue() != 1) {
      throw top.get(Keys.FORMAT.key())
          .orElseThrow()
          .where()
          .refuse(
              "this binsense reads descriptors of format 1, not %s. Use a newer binsense."
                  .formatted(format));
    }
    return new Rules(
        number(top, Keys.SEED).longValue(),
        number(top, Keys.REDRAW).intValue(),
        stop(top),
        top.get(Keys.TARGET.key()).filter(node -> !isNull(node)).map(Rules::target),
        optionalNumber(top, Keys.FLOOR),
        number(top, Keys.TIMEOUT).doubleValue());
  }

  private static StopRule stop(Node.Mapping top) {
    if (!(top.get(Keys.TRIALS.key()).orElse(null) instanceof Node.Mapping rules)) {
      return StopRule.exactly(number(top, Keys.TRIALS).longValue());
    }
    rules.allowOnly(Keys.names(Keys.OF_TRIALS), "'trials'");
    if (rules.entries().stream().allMatch(entry -> entry.key().equals(Keys.MIN.key()))) {
      throw rules.where().refuse("nothing here ends a point. Add max, errors, width or seconds.");
    }
    long min = number(rules, Keys.MIN).longValue();
    long max = number(rules, Keys.MAX).longValue();
    if (min > max && given(rules, Keys.MIN).isPresent()) {
      throw rules.where().refuse("'min' is %s, above 'max', %s. Raise 'max'.".formatted(min, max));
    }
    return new StopRule(
        Math.min(min, max),
        max,
        optionalCount(rules, Keys.ERRORS),
        optionalNumber(rules, Keys.WIDTH),
        optionalNumber(rules, Keys.SECONDS));
  }

  private static Target target(Node node) {
    Node.Mapping search = Node.Mapping.empty(node.where());
    double value;
    if (node instanceof Node.Mapping longForm) {
      search = longForm;
      search.allowOnly(Keys.names(Keys.OF_TARGET), "'target'");
      value =
          optionalNumber(search, Keys.TARGET_VALUE)
              .orElseThrow(() -> node.where().refuse("'target' needs a 'value', such as 0.05."));
    } else {
      value = Values.number(Keys.TARGET, node).doubleValue();
    }
    return new Target(
        value,
        number(search, Keys.TARGET_WIDTH).doubleValue(),
        optionalCount(search, Keys.TARGET_TRIALS));
  }

  /** An optional key may be set to null, so that {@code --set target=null} turns it off. */
  static boolean isNull(Node node) {
    return node instanceof Node.Scalar scalar && scalar.isNull();
  }

  private static Optional<BigDecimal> given(Node.Mapping mapping, ParameterSpec spec) {
    return mapping
        .get(spec.key())
        .filter(node -> spec.fallback().isPresent() || !isNull(node))
        .map(node -> Values.number(spec, node));
  }

  private static BigDecimal number(Node.Mapping mapping, ParameterSpec spec) {
    return given(mapping, spec)
        .orElseGet(() -> new BigDecimal(spec.fallback().orElseThrow().get(0)));
  }

  private static OptionalDouble optionalNumber(Node.Mapping mapping, ParameterSpec spec) {
    return given(mapping, spec).stream().mapToDouble(BigDecimal::doubleValue).findFirst();
  }

  private static OptionalLong optionalCount(Node.Mapping mapping, ParameterSpec spec) {
    return given(mapping, spec).stream().mapToLong(BigDecimal::longValue).findFirst();
  }
}
