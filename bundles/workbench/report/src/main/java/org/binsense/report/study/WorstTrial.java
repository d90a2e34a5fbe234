package org.binsense.report.study;

import java.nio.file.Path;
import org.binsense.store.CommandLines;
import org.binsense.store.Row;
import org.binsense.store.StoreReader;

/**
 * A trial with many errors for its point.
 *
 * @param command the shell command that replays it
 */
public record WorstTrial(Row row, long trial, long errors, String command) {
  static WorstTrial of(Path folder, Row row, StoreReader.TrialErrors found) {
    String command = CommandLines.replay(folder, row.pipeline(), row.point(), found.trial());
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
