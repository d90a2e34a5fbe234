package org.binsense.store;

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
    boolean diverged) {}
