package org.binsense.launcher;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * One instance's private temporary folder. It holds a file lock, which the system drops when the
 * process dies, so a later instance can tell what a killed one left.
 */
final class InstanceTempFolder implements AutoCloseable {
  private static final String PREFIX = "binsense-felix-";
  private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";
  private static final String LOCK = "lock";

  private final Path folder;
  private final FileChannel lock;

  InstanceTempFolder(Path parent) throws IOException {
    folder = Files.createTempDirectory(parent, OWN_PREFIX);
    lock = FileChannel.open(folder.resolve(LOCK), CREATE_NEW, WRITE);
    try {
      lock.lock();
      // An empty lock file is one whose owner has yet to lock it.
      lock.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // On a file system without locks the file stays empty, and no one else removes the folder.
    }
  }

  Path folder() {
    return folder;
  }

  /** Removes the folders of this user's dead instances. */
  void removeLeftovers() {
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder.getParent(), PREFIX + "*")) {
      for (Path other : all) {
        if (isAbandoned(other)) {
          delete(other);
        }
      }
    } catch (IOException e) {
      // The next instance tries again.
    }
  }

  private boolean isAbandoned(Path other) {
    try {
      // Closing any channel to a file drops all of this process's locks on it.

      if (other.getFileName().toString().startsWith(OWN_PREFIX)
          || !Files.isDirectory(other, NOFOLLOW_LINKS)
          || !Files.getOwner(other).equals(Files.getOwner(folder))) {
        return false;
      }
      try (FileChannel channel = FileChannel.open(other.resolve(LOCK), WRITE)) {
        return channel.size() > 0 && channel.tryLock() != null;
      }
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      // The lock goes with the process.
    }
    delete(folder);
  }

  /** Deletes the lock file last, so that a deletion that is cut short is taken up again. */
  private static void delete(Path folder) {
    Path lockFile = folder.resolve(LOCK);
    try (Stream<Path> tree = Files.walk(folder)) {
      for (Path path : tree.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        if (!path.equals(lockFile)) {
          Files.deleteIfExists(path);
        }
      }
      Files.deleteIfExists(lockFile);
      Files.deleteIfExists(folder);
    } catch (IOException | UncheckedIOException e) {
      // A later instance removes the rest.
    }
  }
}
