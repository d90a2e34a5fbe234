package org.binsense.common;

import org.binsense.api.BadInputException;

/**
 * Where a user wrote something.
 *
 * @param text as in {@code figure1.yaml:12} or {@code --set k=0}
 */
public record SourceLocation(String text) {
  private static final String SETTING = "--set ";

  public static SourceLocation line(String file, long line) {
    return new SourceLocation(file + ":" + line);
  }

  /** Tells whether this is an argument of {@code --set}. */
  public boolean isSetting() {
    return text.startsWith(SETTING);
  }

  /**
   * Returns an exception that names this location. The message gives the cause, then the remedy.
   */
  public BadInputException refuse(String message) {
    return new BadInputException(text + ": " + message);
  }

  /** Does as {@link #refuse(String)} with a message that is made as by {@link String#format}. */
  public BadInputException refuse(String format, Object... values) {
    return refuse(MessageFormats.format(format, values));
  }
}
