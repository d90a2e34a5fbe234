package org.binsense.api.code;

import java.util.BitSet;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * A channel codec: an encoder and its decoder, for one size and SNR. It is immutable, and several
 * threads use it at once, so work arrays belong inside the methods. A result depends on the
 * argument alone. The caller owns both, and the argument must be left as it is.
 *
 * @since 1.0
 */
@ConsumerType
public interface Code {
  /**
   * Returns a message's codeword: a finite number for each channel use. Over all messages and uses,
   * the mean of their squares is 1.
   *
   * @param message has no ones at or beyond the message's length
   */
  double[] encode(BitSet message);

  /**
   * Returns the message that was most likely sent, or nothing to declare a failure.
   *
   * @param received a finite number for each channel use. Usually it is one codeword in noise, but
   *     it may be noise alone, or the sum of several codewords in noise.
   */
  Optional<BitSet> decode(double[] received);
}
