package org.binsense.api.experiment;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * An experiment at one point. It is immutable, and several threads use it at once.
 *
 * <p>A trial's measures must depend on the trial's streams and the pipeline alone. Exceptions from
 * the pipeline must be let through: the workbench uses them to cancel, and to end the dry run with
 * which it checks each pipeline beforehand.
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
}
