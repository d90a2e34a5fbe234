package org.binsense.loader.jar;

/** A file cannot become a bundle. The message gives the user the cause and a remedy. */
public final class InvalidPluginException extends Exception {
  public InvalidPluginException(String cause) {
    super(cause);
  }

  public InvalidPluginException(String cause, Throwable origin) {
    super(cause, origin);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
