package org.binsense.stats;

import java.util.List;

/** What it costs to meet a target from each place on a falling curve. */
public interface CostFunction {
  /** Returns the cost if the curve has this value there; infinity if the target is then missed. */
  double at(double x, double metric);

  /** Returns the places to try strictly between two points, ascending. */
  List<Double> between(double from, double to);
}
