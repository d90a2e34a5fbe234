package org.binsense.runner.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.store.TrialRecord;

/**
 * What came of a task.
 *
 * @param trials for each lane, consecutive trials from the task's first
 * @param origin where it was computed, unless that was in this process
 */
record Delivery(
    Map<Lane, List<TrialRecord>> trials, List<Delivery.Failure> failures, Optional<Origin> origin) {
  /** A plug-in failed in a trial. The cause is text, so that it keeps no class loader alive. */
  record Failure(Lane lane, long trial, String cause) {}

  Delivery(Map<Lane, List<TrialRecord>> trials, List<Failure> failures) {
    this(trials, failures, Optional.empty());
  }
}
