package org.binsense.api.experiment;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A matrix ensemble and a chain of decoders, as the descriptor composed them. It is valid during
 * the call that received it, on that thread.
 *
 * @since 1.0
 */
@ProviderType
public interface Pipeline {
  /**
   * Returns the current trials' matrix with its decoders. Read the size from the matrix: a pipeline
   * may have its own in place of the one asked for.
   */
  default Link link(int rows, int columns) {
    return link(rows, columns, 0);
  }

  /** Returns one of several independent matrices, told apart by their index. */
  Link link(int rows, int columns, int index);
}
