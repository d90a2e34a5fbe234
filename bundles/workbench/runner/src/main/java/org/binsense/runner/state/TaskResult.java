package org.binsense.runner.state;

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
public record TaskResult(
    Map<PointRun, List<TrialRecord>> trials,
    List<TaskResult.Failure> failures,
    Optional<HostInfo> origin) {
  /** A plug-in failed in a trial. The cause is text, so that it keeps no class loader alive. */
  public record Failure(PointRun pointRun, long trial, String cause) {}

  public TaskResult(Map<PointRun, List<TrialRecord>> trials, List<Failure> failures) {
    this(trials, failures, Optional.empty());
  }
}
