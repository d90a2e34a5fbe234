package org.binsense.api.workbench;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.binsense.api.BadInputException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A run that {@link RunService#start} has started. It works on threads of its own, so interrupting
 * a thread that waits for it does not stop it: {@link #cancel} does.
 *
 * @since 1.2
 */
@ProviderType
public interface Run {
  /**
   * How far a run has come.
   *
   * @param trials those counted so far, stored ones included
   * @param expectedTrials an estimate of their final number; 0 while the run is being checked
   * @param timeLeft absent until some trial has been timed
   * @param waitingPipelines those that wait for a plug-in that has left the workbench
   * @since 1.2
   */
  record Progress(
      long trials,
      long expectedTrials,
      Optional<Duration> timeLeft,
      List<String> waitingPipelines) {}

  /**
   * How a run ended.
   *
   * @param cancelled whether it stopped early; the same descriptor and folder resume it
   * @param failures one message for each pipeline that failed; the others were completed
   * @param computedTrials the trials that this run added to the results
   * @param reusedTrials those that it found in the folder
   * @since 1.2
   */
  record Summary(
      boolean cancelled, List<String> failures, long computedTrials, long reusedTrials) {}

  /** Returns the latest progress, which is renewed twice a second. */
  Progress progress();

  /** Asks the run to store the trials that it has and end. It returns at once. */
  void cancel();

  /** Tells whether the run has ended, so that {@link #await} does not wait. */
  boolean hasEnded();

  /** Waits for at most this long, and tells whether the run has ended. */
  boolean awaitEnd(Duration limit) throws InterruptedException;

  /**
   * Waits until the run has ended and its report is written.
   *
   * @throws BadInputException if a plug-in refused a point, or the folder cannot be used
   */
  Summary await() throws InterruptedException;

  /** Returns the time since the run started, or its whole time once it has ended. */
  Duration elapsed();

  /** Tells whether the run has passed its checks and begun to write, so that it has results. */
  boolean hasResults();

  /**
   * Returns the results so far, or the final ones. A later run in the same folder leaves those as
   * they are.
   *
   * @throws IllegalStateException unless it {@link #hasResults}
   */
  Results results();
}
