package org.binsense.formats;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.binsense.api.BadInputException;
import org.binsense.api.FileReference;

/**
 * Reads {@code FILE} or {@code FILE:NAME} from a command line, where the file may not exist yet.
 */
public final class FileNames {
  private FileNames() {}

  /** Returns a reference that picks no variable or sheet. */
  public static FileReference ofPath(Path path) {
    return new FileReference(path, Optional.empty());
  }

  /** Parses text whose relative path starts at the working directory. */
  public static FileReference parse(String text) {
    return parse(text, Path.of(""));
  }

  /**
   * Parses as a descriptor does. But a colon after no existing file counts only after a known
   * extension, so that "at 12:30.csv" can be written.
   *
   * @throws BadInputException if the text is no path
   */
  public static FileReference parse(String text, Path folder) {
    try {
      if (text.isEmpty()) {
        throw new InvalidPathException(text, "it is empty");
      }
      FileReference split = FileReference.of(folder, text);
      Path file = split.path();
      boolean named =
          (Files.exists(file) && !Files.isDirectory(file))
              || (FileFormat.ofName(file.toString()) != FileFormat.UNKNOWN
                  && FileFormat.ofName(text) == FileFormat.UNKNOWN);
      return named ? split : ofPath(folder.resolve(text));
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + text + "' is no file name. Give FILE or FILE:NAME.", e);
    }
  }
}
