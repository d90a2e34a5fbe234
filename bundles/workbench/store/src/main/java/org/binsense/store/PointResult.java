package org.binsense.store;

import java.util.Map;
import java.util.Optional;
import org.binsense.stats.Interval;

/**
 * The result of one pipeline at one point, from the first {@code trials} trials that the store has
 * of a series. In a shard only its own trials count.
 *
 * @param search whether the search for a threshold made it, and not the sweep
 * @param scale what mean errors are divided by to give the metric
 * @param trials at least 1
 * @param frameErrors how many trials had an error
 * @param seconds the decoders' mean time for a trial
 * @param measures the sum of each other measure, in the experiment's order
 */
public record PointResult(
    String pipeline,
    SweepPoint point,
    boolean search,
    long series,
    double scale,
    long trials,
    long errors,
    long frameErrors,
    Interval metric,
    double seconds,
    long unconverged,
    long diverged,
    Map<String, Double> measures,
    StopReason stopped) {

  /** Returns the part of the metric that a measure of errors makes up, if the row has it. */
  public Optional<Double> metricPart(String measure) {
    return Optional.ofNullable(measures.get(measure)).map(sum -> sum / trials / scale);
  }

  /** Returns a copy under another pipeline's name, or of only its first trials. The sums stay. */
  public PointResult with(String pipeline, long trials) {
    return new PointResult(
        pipeline,
        point,
        search,
        series,
        scale,
        trials,
        errors,
        frameErrors,
        metric,
        seconds,
        unconverged,
        diverged,
        measures,
        stopped);
  }
}
