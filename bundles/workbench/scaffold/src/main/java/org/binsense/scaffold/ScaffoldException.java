package org.binsense.scaffold;

/** The request cannot be met as it stands. The message gives the user the cause and a remedy. */
public final class ScaffoldException extends Exception {
  ScaffoldException(String message) {
    super(message);
  }
}
