package org.binsense.runner.engine;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How far a job has come.
 *
 * @param trials those in the rows so far, stored ones included
 * @param expectedTrials a guess at their number at the end
 * @param waiting the pipelines that lack a plug-in
 */
public record Progress(
    long trials, long expectedTrials, Optional<Duration> left, List<String> waiting) {
  static final Progress NONE = new Progress(0, 0, Optional.empty(), List.of());
}
