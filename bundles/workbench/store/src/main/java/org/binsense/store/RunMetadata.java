package org.binsense.store;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;

/**
 * What the latest run measures.
 *
 * @param redraw how many consecutive trials share a matrix
 * @param layout what the experiment declared
 * @param extras its other parameters that the descriptor sweeps; they tell panels apart too
 */
public record RunMetadata(
    String experiment,
    long seed,
    int redraw,
    Layout layout,
    List<Quantity> extras,
    OptionalDouble target) {

  public Quantity metric() {
    return layout.metric();
  }

  public Quantity axis() {
    return layout.axis();
  }

  public List<Quantity> panels() {
    return layout.panels();
  }

  public Optional<Quantity> cost() {
    return layout.cost();
  }

  /** Returns what a threshold is a value of. */
  public Quantity thresholdQuantity() {
    return cost().orElse(axis());
  }
}
