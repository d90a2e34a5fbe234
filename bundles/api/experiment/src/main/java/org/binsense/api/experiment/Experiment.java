package org.binsense.api.experiment;

import java.util.List;
import java.util.Optional;
import org.binsense.api.UnsuitableException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An experiment at one point. It is immutable, and several threads use it at once.
 *
 * <p>A trial's measures must depend on the trial's streams and the pipeline alone. Exceptions from
 * the pipeline must be let through: the workbench uses them to cancel, and to end the dry run with
 * which it checks each pipeline beforehand.
 *
 * @since 1.0
 */
@ConsumerType
public interface Experiment {
  /** Returns the positive number that mean errors are divided by to give the metric: k for BER. */
  double errorScale();

  /** Runs one trial. */
  Measures run(Trial trial, Pipeline pipeline);

  /**
   * Returns what {@link #run} gives for each trial, in order. Override it to use {@link
   * Link#decodeAll}.
   */
  default List<Measures> runAll(List<Trial> trials, Pipeline pipeline) {
    return trials.stream().map(trial -> run(trial, pipeline)).toList();
  }

  /** Returns values of the metric from theory, which the report draws beside the curves. */
  default List<Bound> bounds() {
    return List.of();
  }

  /**
   * Refuses a target that no pipeline can reach at any place on the axis. If the descriptor has a
   * target, this is called for every point before the run.
   *
   * @param target the wanted value of the metric, above 0
   * @throws UnsuitableException with the number that shows it, and a remedy
   */
  default void checkTarget(double target) {}

  /**
   * Returns what it costs to meet the target if the metric has a given value at this point. It is
   * called only if the layout {@link Layout#withCost has a cost}, and then thousands of times, also
   * between the descriptor's points, so it should take microseconds. The total must be smooth along
   * the axis and must not fall as the metric rises.
   *
   * @param metric a supposed value of the metric, at least 0
   * @param target the descriptor's target
   * @return nothing if the target cannot be met with that metric
   */
  default Optional<Cost> cost(double metric, double target) {
    return Optional.empty();
  }

  /**
   * Returns thresholds from theory, which the report draws beside the measured ones. They do not
   * depend on the point's place on the axis, and have its unit, or the cost's if there is one.
   *
   * @param target the descriptor's target
   */
  default List<Bound> thresholdBounds(double target) {
    return List.of();
  }
}
