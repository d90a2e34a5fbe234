package org.binsense.runner.trial;

import org.binsense.api.matrix.SensingMatrix;

/** Can cancel the trials that a {@link TrialRunner} computes, and hears how they get on. */
public interface TrialListener {
  /** It is asked before each decoder starts, and by the decoders while they run. */
  boolean isCancelled();

  /** The decoders of earlier trials are closed, and the work on these trials begins. */
  default void started() {}

  /** A matrix and its decoders are ready, and they run best on so many trials at once. */
  default void prepared(SensingMatrix matrix, int batchSize) {}

  /** The experiment offers a vector for export. */
  default void exposed(String name, double[] vector) {}

  /** A decoder failed to close, which may be long after these trials have ended. */
  default void warn(String message) {
    System.err.println("binsense: " + message);
  }
}
