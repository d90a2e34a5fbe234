package org.binsense.api.experiment;

import java.util.List;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A decoding session: a drawn matrix and the pipeline's decoders for it. It is valid as long as its
 * pipeline.
 *
 * @since 1.0
 */
@ProviderType
public interface Link {
  /** Returns the matrix. */
  SensingMatrix matrix();

  /** Returns E, the mean squared length of the matrix's columns. */
  double meanColumnEnergy();

  /**
   * Runs the decoders, each from the estimate of the one before, and returns the last estimate. A
   * trial may decode many problems; each gets a random stream of its own. Only the last decoder
   * takes {@link Problem#isTurn turns}: those before it run once, in full, to give the first turn
   * its start.
   */
  default Estimate decode(Trial trial, Problem problem) {
    return decodeAll(List.of(trial), List.of(problem)).get(0);
  }

  /** Decodes one problem for each trial, sharing work where the decoders can. */
  List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems);
}
