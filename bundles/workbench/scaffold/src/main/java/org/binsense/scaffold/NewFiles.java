package org.binsense.scaffold;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Files that are checked together before any is written. */
final class NewFiles {
  private final Map<Path, byte[]> contents = new LinkedHashMap<>();

  NewFiles add(Path file, String text) {
    contents.put(file, text.getBytes(UTF_8));
    return this;
  }

  /** Copies the content alone: an installation's files may be read-only. */
  NewFiles addCopy(Path file, Path original) throws IOException {
    contents.put(file, Files.readAllBytes(original));
    return this;
  }

  /** Adds a copy of each file below a folder. */
  NewFiles addCopies(Path folder, Path originals) throws IOException {
    try (Stream<Path> tree = Files.walk(originals)) {
      for (Path original : tree.filter(Files::isRegularFile).sorted().toList()) {
        addCopy(folder.resolve(originals.relativize(original)), original);
      }
    }
    return this;
  }

  NewFiles addAll(NewFiles more) {
    contents.putAll(more.contents);
    return this;
  }

  /** Drops the files that exist, and returns them. */
  List<Path> skipExisting() {
    List<Path> existing = contents.keySet().stream().filter(NewFiles::exists).toList();
    existing.forEach(contents::remove);
    return existing;
  }

  List<Path> write() throws ScaffoldException, IOException {
    for (Path file : contents.keySet()) {
      if (exists(file)) {
        throw new ScaffoldException(
            file + " exists, so nothing was written. Choose another name or folder.");
      }
      requireRoomFor(folderOf(file));
    }
    for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
      makeFolder(folderOf(file.getKey()));
      Files.write(file.getKey(), file.getValue(), CREATE_NEW);
    }
    return List.copyOf(contents.keySet());
  }

  static void makeFolder(Path folder) throws ScaffoldException, IOException {
    requireRoomFor(folder);
    // Java 17's createDirectories refuses a link to a folder.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  private static void requireRoomFor(Path folder) throws ScaffoldException {
    for (Path above = folder; above != null; above = above.getParent()) {
      if (exists(above) && !Files.isDirectory(above)) {
        throw new ScaffoldException(above + " is not a folder. Choose another folder.");
      }
    }
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }

  static boolean exists(Path file) {
    return Files.exists(file, NOFOLLOW_LINKS);
  }
}
