package org.binsense.store;

import java.util.List;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Quantity;

/**
 * What the latest run measures.
 *
 * @param redraw how many consecutive trials share a matrix
 * @param panels the parameters that the experiment declares beside its axis
 * @param extras its other parameters that the descriptor sweeps; they tell panels apart too
 * @param mark the value of the metric that plots mark when there is no target
 */
public record Setup(
    String experiment,
    long seed,
    int redraw,
    Quantity metric,
    Quantity axis,
    List<Quantity> panels,
    List<Quantity> extras,
    OptionalDouble mark,
    OptionalDouble target) {}
