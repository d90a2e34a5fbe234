package org.binsense.api;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The value of a parameter that names a file, written {@code FILE} or {@code FILE:NAME}.
 *
 * @param name what to take from a file that holds several things, such as a variable or a sheet
 * @since 1.1
 */
public record FileReference(Path path, Optional<String> name) {
  /**
   * Splits the text at its last colon, unless a file has the whole text as its path.
   *
   * @throws InvalidPathException if the text is no path
   */
  public static FileReference of(String text) {
    return of(Path.of(""), text);
  }

  /** Does what {@link #of(String)} does, with a relative path starting from a folder. */
  public static FileReference of(Path folder, String text) {
    int colon = text.lastIndexOf(':');
    boolean isDrive = colon == 1 && File.separatorChar == '\\';
    if (colon <= 0 || colon == text.length() - 1 || isDrive || exists(folder, text)) {
      return new FileReference(folder.resolve(text), Optional.empty());
    }
    return new FileReference(
        folder.resolve(text.substring(0, colon)), Optional.of(text.substring(colon + 1)));
  }

  private static boolean exists(Path folder, String text) {
    try {
      return folder.resolve(text).toFile().exists();
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Returns {@code FILE} or {@code FILE:NAME}. */
  @Override
  public String toString() {
    return path + name.map(part -> ":" + part).orElse("");
  }
}
