package org.binsense.runner.yaml;

import org.binsense.store.BadInputException;

/**
 * Where a user wrote something.
 *
 * @param text as in {@code figure1.yaml:12} or {@code --set k=0}
 */
public record Where(String text) {
  private static final String SETTING = "--set ";

  public static Where line(String file, long line) {
    return new Where(file + ":" + line);
  }

  static Where setting(String argument) {
    return new Where(SETTING + argument);
  }

  /** Tells whether this is an argument of {@code --set}. */
  public boolean isSetting() {
    return text.startsWith(SETTING);
  }

  /** Returns the refusal of what stands here. The message gives the cause, then the remedy. */
  public BadInputException refuse(String message) {
    return new BadInputException(text + ": " + message);
  }
}
