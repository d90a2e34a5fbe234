package org.binsense.runner.trial;

import org.binsense.api.matrix.SensingMatrix;

/** Whoever has trials computed, and follows their course. */
public interface TrialListener {
  boolean isCancelled();

  /** A matrix and its decoders are ready, and they run best on so many trials at once. */
  default void prepared(SensingMatrix matrix, int batchSize) {}

  /** Tells whether the decoders may run. A dry run ends where they would. */
  default boolean allowsDecoding() {
    return true;
  }

  /** The experiment offers a vector for export. */
  default void exposed(String name, double[] vector) {}
}
