package org.binsense.store;

/** Input that the user must mend. The message says where, why and how; the exit status is 2. */
public final class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
