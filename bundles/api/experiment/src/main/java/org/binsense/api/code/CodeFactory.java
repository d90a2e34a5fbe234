package org.binsense.api.code;

import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A code plug-in. Several threads call it at once. The package {@link org.binsense.api} lists its
 * service properties.
 *
 * @since 1.0
 */
@ConsumerType
public interface CodeFactory {
  /**
   * Makes a code for the channel y = x + z/√snr, with z standard normal. Equal arguments must give
   * codes that behave alike. It is called for every point before the run, so it should be quick.
   *
   * @param bits the length of a message, at least 1
   * @param uses the number of real symbols in a codeword, at least 1
   * @param snr a symbol's mean energy over the noise's variance: finite, above 0, and not in dB
   * @throws UnsuitableException if there is no code of this size with these parameters
   */
  Code design(int bits, int uses, double snr, Parameters parameters);
}
