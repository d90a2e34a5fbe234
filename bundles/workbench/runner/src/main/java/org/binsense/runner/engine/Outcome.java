package org.binsense.runner.engine;

import java.util.List;

/**
 * How a job ended.
 *
 * @param failures one message for each pipeline that failed
 * @param computed the trials that this job added to the rows
 * @param reused those that it took from the store
 */
public record Outcome(boolean interrupted, List<String> failures, long computed, long reused) {}
