package org.binsense.api.matrix;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Single-precision products of a matrix with several vectors at once. Several threads use it at
 * once, and no method changes its input.
 *
 * <p>A vector's product must not depend, even in its last bit, on the other vectors or on how many
 * there are. That is what keeps results the same for any number of threads.
 *
 * @since 1.0
 */
@ConsumerType
public interface BatchProducts {
  /** Returns how many vectors a call should have to run at full speed; 1 if it does not matter. */
  int preferredSize();

  /** Overwrites each {@code into[b]}, of length n, with A times {@code x[b]}. */
  void multiply(float[][] x, float[][] into);

  /** Overwrites each {@code into[b]}, of length M, with the transpose Aᵀ times {@code r[b]}. */
  void correlate(float[][] r, float[][] into);
}
