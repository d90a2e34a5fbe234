package org.binsense.api.experiment;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * The shape of an experiment's results. Immutable. The axis and the panels are numeric parameters,
 * and their values seed a point's random streams.
 */
public final class Layout {
  private final Quantity metric;
  private final Quantity axis;
  private final List<Quantity> panels;
  private final OptionalDouble mark;
  private final List<Quantity> losses;
  private final Optional<Quantity> cost;
  private final List<Quantity> costDetails;

  private Layout(
      Quantity metric,
      Quantity axis,
      List<Quantity> panels,
      OptionalDouble mark,
      List<Quantity> losses,
      Optional<Quantity> cost,
      List<Quantity> costDetails) {
    this.metric = metric;
    this.axis = axis;
    this.panels = panels;
    this.mark = mark;
    this.losses = losses;
    this.cost = cost;
    this.costDetails = costDetails;
  }

  /** Returns a layout that plots a metric along an axis, in a panel for each value of the rest. */
  public static Layout of(Quantity metric, Quantity axis, Quantity... panels) {
    return new Layout(
        metric,
        axis,
        List.of(panels),
        OptionalDouble.empty(),
        List.of(),
        Optional.empty(),
        List.of());
  }

  /** Returns a copy with a line at this value of the metric, drawn when there is no target. */
  public Layout withMark(double value) {
    return new Layout(metric, axis, panels, OptionalDouble.of(value), losses, cost, costDetails);
  }

  /**
   * Returns a copy whose errors are split by cause, which the report plots and tabulates.
   *
   * @param causes each has as its key the name of a {@link Measures#with(String, double) measure};
   *     in every trial these measures add up to the errors
   */
  public Layout withLosses(Quantity... causes) {
    return new Layout(metric, axis, panels, mark, List.of(causes), cost, costDetails);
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
    Set<String> keys = new HashSet<>(List.of(total.key()));
    for (Quantity detail : details) {
      if (!keys.add(detail.key())) {
        throw new IllegalArgumentException("the key '" + detail.key() + "' stands twice in a cost");
      }
    }
    return new Layout(metric, axis, panels, mark, losses, Optional.of(total), List.of(details));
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
}
