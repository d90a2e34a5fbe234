package org.binsense.benchmarks;

import java.nio.file.Path;
import org.binsense.api.BadInputException;
import org.binsense.store.PointResult;
import org.binsense.store.StoreReader;

/** Reads how far a run in another process has come. */
final class Progress {
  private Progress() {}

  /** Returns the trials in a folder's store, or 0 while the run has yet to lay it out. */
  static long storedTrials(Path folder) {
    try (StoreReader store = StoreReader.open(folder)) {
      return store.results().sweepRows().stream().mapToLong(PointResult::trials).sum();
    } catch (BadInputException notYet) {
      return 0;
    }
  }
}
