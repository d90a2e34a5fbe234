package org.binsense.formats.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.binsense.formats.FormatException;

/** Writes a file beside its place and then moves it there, so that nobody meets half of one. */
public final class AtomicFileWriter {
  /** Writes a file's bytes. It may close the stream. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFileWriter() {}

  /** Puts new content in a file's place, or throws and leaves the old content. */
  public static void replace(Path file, Content content) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !(Files.isRegularFile(file) && Files.isWritable(file))) {
        throw new FormatException(
            file + ": this is a folder, a device or a read-only file. Name another file.");
      }
      // A link stays a link, and the file behind it is replaced.
      Path target = exists ? file.toRealPath() : file;
      Path draft = target.resolveSibling("." + UUID.randomUUID() + ".part");
      try {
        write(draft, content);
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new FormatException(
          file
              + ": cannot be written: "
              + cause(e)
              + ". Check the folder and the room on its disk.",
          e);
    }
  }

  private static void write(Path draft, Content content) throws IOException {
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(draft, CREATE_NEW), 1 << 16)) {
      content.writeTo(out);
    }
    try (FileChannel written = FileChannel.open(draft, WRITE)) {
      written.force(false);
    }
  }

  private static String cause(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof NoSuchFileException) {
      return "its folder does not exist";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }
}
