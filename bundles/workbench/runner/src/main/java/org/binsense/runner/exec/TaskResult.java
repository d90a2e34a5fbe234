package org.binsense.runner.exec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.binsense.store.TrialRecord;

/**
 * What came of a task.
 *
 * @param trials for each source, consecutive trials from the task's first
 * @param host where it was computed, unless that was in this process
 */
public record TaskResult(
    Map<TrialSource, List<TrialRecord>> trials, List<Failure> failures, Optional<HostInfo> host) {

  /** A plug-in failed in a trial. The cause is text, so that it keeps no class loader alive. */
  public record Failure(TrialSource source, long trial, String cause) {}

  /** Returns a result of this process, to be filled in. */
  static TaskResult empty() {
    return new TaskResult(new LinkedHashMap<>(), new ArrayList<>(), Optional.empty());
  }

  public List<TrialRecord> trialsOf(TrialSource source) {
    return trials.getOrDefault(source, List.of());
  }

  public Optional<Failure> failureOf(TrialSource source) {
    return failures.stream().filter(failure -> failure.source().equals(source)).findFirst();
  }
}
