package org.binsense.store;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Quantity;

/**
 * What the latest run measures.
 *
 * @param redraw how many consecutive trials share a matrix
 * @param panels the parameters that the experiment declares beside its axis
 * @param extras its other parameters that the descriptor sweeps; they tell panels apart too
 * @param mark the value of the metric that plots mark when there is no target
 * @param losses the measures that split the errors by cause
 * @param cost what a threshold minimises, if it is not where the metric meets the target
 * @param costDetails what else is known of that minimum
 */
public record RunMetadata(
    String experiment,
    long seed,
    int redraw,
    Quantity metric,
    Quantity axis,
    List<Quantity> panels,
    List<Quantity> extras,
    OptionalDouble mark,
    OptionalDouble target,
    List<Quantity> losses,
    Optional<Quantity> cost,
    List<Quantity> costDetails) {

  /** Makes the setup of an experiment that names neither losses nor a cost. */
  public RunMetadata(
      String experiment,
      long seed,
      int redraw,
      Quantity metric,
      Quantity axis,
      List<Quantity> panels,
      List<Quantity> extras,
      OptionalDouble mark,
      OptionalDouble target) {
    this(
        experiment,
        seed,
        redraw,
        metric,
        axis,
        panels,
        extras,
        mark,
        target,
        List.of(),
        Optional.empty(),
        List.of());
  }

  /** Returns what a threshold is a value of. */
  public Quantity thresholdQuantity() {
    return cost.orElse(axis);
  }

  /** Returns the most that the metric can be: PUPE is a share, while BER can exceed 1. */
  double ceiling() {
    return metric.key().equals("pupe") ? 1 : Double.POSITIVE_INFINITY;
  }
}
