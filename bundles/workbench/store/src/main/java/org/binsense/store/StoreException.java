package org.binsense.store;

/** Reading or writing a run's folder failed, as on a full disk. The exit status is 1. */
public final class StoreException extends RuntimeException {
  public StoreException(String message, Throwable cause) {
    super(message, cause);
  }
}
