package org.binsense.formats;

import org.jspecify.annotations.Nullable;

/**
 * A file that cannot be read or written. The message is complete, and meant for the user: {@code
 * FILE, PLACE: cause. Remedy.} No other exception leaves this library on account of a file.
 */
public final class FormatException extends RuntimeException {
  public FormatException(String message) {
    super(message);
  }

  public FormatException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
