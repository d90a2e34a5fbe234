package org.binsense.runner.recording;

import java.util.List;

/**
 * The sizes that a run's bounds are drawn for.
 *
 * @param ofExperiment whether some pipeline takes the experiment's
 * @param own those of the pipelines whose matrix is fixed, or has its own number of columns
 */
public record MatrixSizes(boolean ofExperiment, List<Size> own) {
  public record Size(int rows, int columns) {
    @Override
    public String toString() {
      return rows + " × " + columns;
    }
  }
}
