package org.binsense.shell.interactive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where the shell's history is kept, as the XDG Base Directory Specification has it. */
final class HistoryFile {
  private HistoryFile() {}

  /** Returns nothing if the folder cannot be written; the history then lasts for one session. */
  static Optional<Path> find() {
    Path state =
        Optional.ofNullable(System.getenv("XDG_STATE_HOME"))
            .map(Path::of)
            .filter(Path::isAbsolute)
            .orElse(Path.of(System.getProperty("user.home"), ".local", "state"));
    if (!state.isAbsolute()) {
      return Optional.empty();
    }
    try {
      Path folder = Files.createDirectories(state.resolve("binsense"));
      return Optional.of(folder).filter(Files::isWritable).map(found -> found.resolve("history"));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
