package org.binsense.api.decoder;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.matrix.SensingMatrix;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A decoder plug-in. Several threads call it at once. The package {@link org.binsense.api} lists
 * its service properties.
 *
 * @since 1.0
 */
@ConsumerType
public interface DecoderFactory {
  /**
   * Makes a decoder for one matrix and one thread. Tables and work arrays belong here.
   *
   * @throws UnsuitableException if the decoder cannot use this matrix or these parameters
   */
  Decoder prepare(SensingMatrix matrix, Parameters parameters);
}
