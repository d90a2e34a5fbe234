package org.binsense.api.workbench;

/**
 * A decoder threw an exception, or returned no usable estimate.
 *
 * @since 1.2
 */
public final class DecoderFailedException extends RuntimeException {
  /** Reports a failure. The message names the decoder, and says what it did. */
  public DecoderFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
