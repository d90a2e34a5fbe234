package org.binsense.api.matrix;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A matrix plug-in: an ensemble that matrices are drawn from. Several threads call it at once. The
 * package {@link org.binsense.api} lists its service properties.
 *
 * @since 1.0
 */
@ConsumerType
public interface MatrixFactory {
  /**
   * Draws a matrix of this size. The same arguments and stream must give the same matrix.
   *
   * @param random the only random generator that the plug-in may use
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

  /**
   * Returns the matrix, if the parameters alone determine it, size included. The workbench then
   * keeps it for the whole run, whatever size the experiment asks for, and calls {@link #draw} no
   * more. That method must give the same matrix at its size, and refuse any other size.
   *
   * @param notes takes, during this call, a line for the user on each thing that was left out or
   *     guessed
   * @throws UnsuitableException if the parameters give no matrix
   * @since 1.1
   */
  default Optional<SensingMatrix> fixed(Parameters parameters, Consumer<String> notes) {
    return Optional.empty();
  }
}
