package org.binsense.api.experiment;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The schema of an experiment's results: its metric, axis and panels, and what the report derives
 * from its measures. Immutable. The axis and the panels are numeric parameters, and their values
 * seed a point's random streams.
 *
 * <p>Until a {@code with} method replaces them, the proportions, means, warnings and metric limit
 * are those that release 1.1 gave to certain names, which the manual's page on plug-ins lists.
 *
 * @since 1.0
 */
public final class Layout {
  /**
   * The fraction of some cases that went right, such as a sensitivity. It gets a column, a
   * confidence interval and a plot along the axis. Higher is better.
   *
   * @param quantity its key is spelt like the name of a measure
   * @param successes the measure that counts the cases that went right
   * @param failures the measure that counts the others
   * @since 1.2
   */
  public record Proportion(Quantity quantity, String successes, String failures) {
    /** Checks the three names. */
    public Proportion {
      Measures.requireNames(quantity.key(), successes, failures);
    }
  }

  /**
   * The sum of one measure over the sum of another, such as the cells rewritten per update. It gets
   * a column, and the metric is plotted against it.
   *
   * @param quantity its key is spelt like the name of a measure
   * @param total the measure to divide, at least 0
   * @param count the measure to divide by
   * @since 1.2
   */
  public record Mean(Quantity quantity, String total, String count) {
    /** Checks the three names. */
    public Mean {
      Measures.requireNames(quantity.key(), total, count);
    }
  }

  private final Quantity metric;
  private final Quantity axis;
  private final List<Quantity> panels;

  // A with method sets these on its fresh copy, and they never change afterwards.
  private OptionalDouble mark = OptionalDouble.empty();
  private List<Quantity> losses = List.of();
  private Optional<Quantity> cost = Optional.empty();
  private List<Quantity> costDetails = List.of();
  private List<Proportion> proportions = LegacyMeasureNames.PROPORTIONS;
  private List<Mean> means = LegacyMeasureNames.MEANS;
  private List<Quantity> warnings = LegacyMeasureNames.WARNINGS;
  private double metricLimit;

  private Layout(Quantity metric, Quantity axis, List<Quantity> panels, double metricLimit) {
    this.metric = metric;
    this.axis = axis;
    this.panels = panels;
    this.metricLimit = metricLimit;
  }

  /** Returns a copy with one change. */
  private Layout with(Consumer<Layout> change) {
    var copy = new Layout(metric, axis, panels, metricLimit);
    copy.mark = mark;
    copy.losses = losses;
    copy.cost = cost;
    copy.costDetails = costDetails;
    copy.proportions = proportions;
    copy.means = means;
    copy.warnings = warnings;
    change.accept(copy);
    return copy;
  }

  /** Returns a layout that plots a metric along an axis, in a panel for each value of the rest. */
  public static Layout of(Quantity metric, Quantity axis, Quantity... panels) {
    return new Layout(metric, axis, List.of(panels), LegacyMeasureNames.limitOf(metric));
  }

  /** Returns a copy with a line at this value of the metric, drawn when there is no target. */
  public Layout withMark(double value) {
    return with(copy -> copy.mark = OptionalDouble.of(value));
  }

  /**
   * Returns a copy whose errors are split by cause, which the report plots and tabulates.
   *
   * @param causes each has as its key the name of a {@link Measures#with(String, double) measure};
   *     in every trial these measures add up to the errors
   */
  public Layout withLosses(Quantity... causes) {
    return with(copy -> copy.losses = List.of(causes));
  }

  /**
   * Returns a copy whose threshold is the least {@link Experiment#cost} along the axis, and not the
   * place where the metric meets the target. It suits an experiment that simulates one part of a
   * system and computes what the rest must spend to meet the target.
   *
   * @param total what is minimised; it takes the axis's place in the table of thresholds
   * @param details what else that table says of the optimum; their keys differ from each other,
   *     from the total's and from those of the other parameters
   */
  public Layout withCost(Quantity total, Quantity... details) {
    requireDistinct(Stream.concat(Stream.of(total), Stream.of(details)), "a cost");
    return with(copy -> copy.cost = Optional.of(total))
        .with(copy -> copy.costDetails = List.of(details));
  }

  /**
   * Returns a copy with these proportions, and no others. Their keys differ.
   *
   * @since 1.2
   */
  public Layout withProportions(Proportion... proportions) {
    requireDistinct(Stream.of(proportions).map(Proportion::quantity), "the proportions");
    return with(copy -> copy.proportions = List.of(proportions));
  }

  /**
   * Returns a copy with these means, and no others. Their keys differ.
   *
   * @since 1.2
   */
  public Layout withMeans(Mean... means) {
    requireDistinct(Stream.of(means).map(Mean::quantity), "the means");
    return with(copy -> copy.means = List.of(means));
  }

  /**
   * Returns a copy whose report warns of these events, and of no others of the experiment's.
   *
   * @param events each has as its key the name of a measure that is 1 in a trial with the event and
   *     else 0, and as its label a clause such as "the list overflowed"
   * @since 1.2
   */
  public Layout withWarnings(Quantity... events) {
    requireDistinct(Stream.of(events), "the warnings");
    return with(copy -> copy.warnings = List.of(events));
  }

  /**
   * Returns a copy whose metric's confidence interval ends at a limit, unless the estimate itself
   * lies above it.
   *
   * @param limit above 0: it is 1 for a probability, and infinite for no limit
   * @since 1.2
   */
  public Layout withMetricLimit(double limit) {
    if (!(limit > 0)) {
      throw new IllegalArgumentException("a metric's limit must be above 0, not " + limit);
    }
    return with(copy -> copy.metricLimit = limit);
  }

  private static void requireDistinct(Stream<Quantity> quantities, String where) {
    Set<String> keys = new HashSet<>();
    for (String key : quantities.map(Quantity::key).toList()) {
      if (!keys.add(key)) {
        throw new IllegalArgumentException("the key '" + key + "' stands twice in " + where);
      }
    }
  }

  /** Returns what the scaled errors are called. Lower is better. */
  public Quantity metric() {
    return metric;
  }

  /** Returns the parameter that curves run along. Targets and floors assume that curves fall. */
  public Quantity axis() {
    return axis;
  }

  /** Returns the parameters that tell panels apart. */
  public List<Quantity> panels() {
    return panels;
  }

  /** Returns the value of the metric that plots mark with a line, if any. */
  public OptionalDouble mark() {
    return mark;
  }

  /** Returns the measures that split the errors by cause, or none. */
  public List<Quantity> losses() {
    return losses;
  }

  /** Returns what a threshold minimises, or nothing if it is where the metric meets the target. */
  public Optional<Quantity> cost() {
    return cost;
  }

  /** Returns what the values of {@link Cost#details} are, in their order. */
  public List<Quantity> costDetails() {
    return costDetails;
  }

  /**
   * Returns the proportions. The report gives those whose two measures the trials have.
   *
   * @since 1.2
   */
  public List<Proportion> proportions() {
    return proportions;
  }

  /**
   * Returns the means. The report gives those whose two measures the trials have.
   *
   * @since 1.2
   */
  public List<Mean> means() {
    return means;
  }

  /**
   * Returns the events that the report warns of.
   *
   * @since 1.2
   */
  public List<Quantity> warnings() {
    return warnings;
  }

  /**
   * Returns the most that the metric can be, which may be infinite.
   *
   * @since 1.2
   */
  public double metricLimit() {
    return metricLimit;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Layout that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Object> parts() {
    return List.of(
        metric,
        axis,
        panels,
        mark,
        losses,
        cost,
        costDetails,
        proportions,
        means,
        warnings,
        metricLimit);
  }
}
