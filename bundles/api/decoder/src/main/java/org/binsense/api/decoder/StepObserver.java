package org.binsense.api.decoder;

import java.util.BitSet;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Watches a decoder at work, on the decoder's thread. A step is the update of one bit, so an
 * iteration over all M bits counts as M steps. A decoder need not report its steps.
 *
 * @since 1.0
 */
@ConsumerType
public interface StepObserver {
  /** Returns how many steps should lie between reports, at least 1. Coarser reports are allowed. */
  long stride();

  /**
   * Receives the bits that are 1 after so many steps, from step 0 upwards. The set is valid during
   * the call only, and must not be changed.
   */
  void observe(long step, BitSet ones);
}
