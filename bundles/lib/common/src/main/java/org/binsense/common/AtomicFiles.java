package org.binsense.common;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes files so that a reader, a kill or a full disk never meets half of one. */
public final class AtomicFiles {
  /** Writes a file's bytes. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /**
   * Puts new content in a file's place.
   *
   * @throws UncheckedIOException if it cannot, and then the old content stays
   */
  public static void replace(Path file, Content content) {
    Path draft = file.resolveSibling("." + UUID.randomUUID() + ".part");
    try {
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
          content.writeTo(out);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new UncheckedIOException(
          "cannot write " + file + ": " + cause + ". Check the folder and the room on its disk.",
          e);
    }
  }
}
