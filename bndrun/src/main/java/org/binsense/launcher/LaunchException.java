package org.binsense.launcher;

/** The workbench cannot start. The message is for the user. */
public final class LaunchException extends RuntimeException {
  LaunchException(String message) {
    super(message);
  }

  LaunchException(String message, Throwable cause) {
    super(message + ": " + cause, cause);
  }
}
