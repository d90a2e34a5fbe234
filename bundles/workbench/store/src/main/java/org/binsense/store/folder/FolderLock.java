package org.binsense.store.folder;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.binsense.api.BadInputException;

/** Keeps a second writer out of a folder. The system drops the lock when the process dies. */
public final class FolderLock implements AutoCloseable {
  /**
   * Closing any channel on a file drops the process's lock on it, so this JVM keeps its own list.
   */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel channel;

  private FolderLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  public static FolderLock acquire(Path given) throws IOException {
    Path folder = given.toRealPath();
    if (HELD.add(folder)) {
      FileChannel channel = null;
      boolean locked = false;
      try {
        channel = FileChannel.open(folder.resolve(".lock"), CREATE, WRITE);
        locked = channel.tryLock() != null;
        if (locked) {
          return new FolderLock(folder, channel);
        }
      } finally {
        if (!locked) {
          if (channel != null) {
            channel.close();
          }
          HELD.remove(folder);
        }
      }
    }
    throw new BadInputException(
        given
            + ": another run is writing to this folder. Wait for it, or choose another with --out.");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(folder);
    }
  }
}
