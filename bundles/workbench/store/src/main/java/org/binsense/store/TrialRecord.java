package org.binsense.store;

import java.util.Map;
import org.binsense.api.experiment.Measures;

/**
 * One finished trial.
 *
 * @param seconds the time in the pipeline's decoders, a shared prefix included
 * @param elapsed that time plus the time to make and judge the problem
 * @param unconverged whether a decoder stopped at its iteration limit
 * @param diverged whether a decoder diverged
 */
public record TrialRecord(
    long number,
    Measures measures,
    double seconds,
    double elapsed,
    boolean unconverged,
    boolean diverged) {

  /** Returns the measures, without traces, that have these values in this order. */
  public static Measures measuresOf(long errors, Map<String, Double> others) {
    Measures measures = Measures.ofErrors(errors);
    for (var measure : others.entrySet()) {
      measures = measures.with(measure.getKey(), measure.getValue());
    }
    return measures;
  }
}
