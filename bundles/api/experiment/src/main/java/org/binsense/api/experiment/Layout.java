package org.binsense.api.experiment;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The shape of an experiment's results. Immutable. The axis and the panels are numeric parameters,
 * and their values seed a point's random streams.
 */
public final class Layout {
  private final Quantity metric;
  private final Quantity axis;
  private final List<Quantity> panels;
  private final OptionalDouble mark;

  private Layout(Quantity metric, Quantity axis, List<Quantity> panels, OptionalDouble mark) {
    this.metric = metric;
    this.axis = axis;
    this.panels = panels;
    this.mark = mark;
  }

  /** Returns a layout that plots a metric along an axis, in a panel for each value of the rest. */
  public static Layout of(Quantity metric, Quantity axis, Quantity... panels) {
    return new Layout(metric, axis, List.of(panels), OptionalDouble.empty());
  }

  /** Returns a copy with a line at this value of the metric, drawn when there is no target. */
  public Layout withMark(double value) {
    return new Layout(metric, axis, panels, OptionalDouble.of(value));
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
}
