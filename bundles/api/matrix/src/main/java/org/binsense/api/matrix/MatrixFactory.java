package org.binsense.api.matrix;

import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A matrix plug-in: an ensemble that matrices are drawn from. Several threads call it at once. The
 * package {@link org.binsense.api} lists its service properties.
 */
@ConsumerType
public interface MatrixFactory {
  /**
   * Draws a matrix of this size. The same arguments and stream must give the same matrix.
   *
   * @param random the only source of chance that the plug-in may use
   * @throws UnsuitableException if the ensemble has no matrix of this size or these parameters
   */
  SensingMatrix draw(int rows, int columns, Parameters parameters, RandomGenerator random);

  /**
   * Returns about how many bytes {@link #draw} needs, or 0 if that is unknown. A run that cannot
   * fit is then refused before any memory is taken.
   */
  default long bytesNeeded(int rows, int columns, Parameters parameters) {
    return 0;
  }
}
