package org.binsense.report.model;

import java.nio.file.Path;
import org.binsense.common.CommandLines;
import org.binsense.store.PointResult;
import org.binsense.store.StoreReader;

/**
 * A trial with many errors for its point.
 *
 * @param command the shell command that replays it
 */
public record WorstTrial(PointResult row, long trial, long errors, String command) {
  static WorstTrial of(Path folder, PointResult row, StoreReader.TrialErrors found) {
    String command =
        CommandLines.replay(folder, row.pipeline(), row.point().values(), found.trial());
    return new WorstTrial(row, found.trial(), found.errors(), command);
  }

  /** Returns the mean errors of a trial at its point. */
  public double mean() {
    return (double) row.errors() / row.trials();
  }

  double excess() {
    return errors - mean();
  }
}
