package org.binsense.loader.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds the plug-in files that changed. It polls, since that works on network file systems too. */
final class FolderScanner {
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Map<Path, Stamp> reported = new HashMap<>();
  private final List<String> errors = new ArrayList<>();
  private Map<Path, Stamp> lastSeen = Map.of();

  /**
   * What tells one state of a file from the next.
   *
   * @param recent whether a coarse clock could still give another write the same time
   */
  private record Stamp(long size, Instant modified, String inode, boolean recent) {
    private static final Stamp UNREADABLE = new Stamp(-1, Instant.EPOCH, "", false);
    private static final Duration COARSEST_TICK = Duration.ofSeconds(2);

    static Stamp of(Path file) {
      try {
        var attributes = Files.readAttributes(file, BasicFileAttributes.class);
        Instant modified = attributes.lastModifiedTime().toInstant();
        boolean recent =
            modified.toEpochMilli() % 1000 == 0
                && Instant.now().isBefore(modified.plus(COARSEST_TICK));
        return new Stamp(attributes.size(), modified, String.valueOf(attributes.fileKey()), recent);
      } catch (IOException e) {
        return UNREADABLE;
      }
    }
  }

  static boolean hasExtension(Path file, String extension) {
    return file.getFileName().toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  void add(Path folder) {
    folders.add(folder.toAbsolutePath());
  }

  /** Returns the folders that the last scan could not read. */
  List<String> errors() {
    return errors;
  }

  /**
   * Returns the files that were added, changed or removed since they were last returned.
   *
   * @param onlySettled leaves out files that differ from the scan before: an editor or a copy may
   *     be writing
   */
  SortedSet<Path> changes(boolean onlySettled) {
    Map<Path, Stamp> seen = listFiles();
    var changed = new TreeSet<>(seen.keySet());
    changed.addAll(reported.keySet());
    changed.removeIf(
        file ->
            Objects.equals(seen.get(file), reported.get(file))
                || (onlySettled && !Objects.equals(seen.get(file), lastSeen.get(file))));
    changed.forEach(file -> reported.compute(file, (key, old) -> seen.get(key)));
    lastSeen = seen;
    return changed;
  }

  private Map<Path, Stamp> listFiles() {
    errors.clear();
    var seen = new HashMap<Path, Stamp>();
    for (Path folder : folders) {
      // The real path, so that two names for one folder do not load its files twice.
      try (Stream<Path> files = Files.list(folder.toRealPath())) {
        files.filter(FolderScanner::isPlugin).forEach(file -> seen.put(file, Stamp.of(file)));
      } catch (NoSuchFileException e) {
        // It may appear later.
      } catch (IOException | UncheckedIOException e) {
        String cause = Files.isDirectory(folder) ? "cannot be read: " + e : "is not a folder";
        errors.add(folder + ": the plug-in folder " + cause);
      }
    }
    return seen;
  }

  /** Editors and macOS leave hidden files with a plug-in's extension. */
  private static boolean isPlugin(Path file) {
    return !file.getFileName().toString().startsWith(".")
        && (hasExtension(file, ".jar") || hasExtension(file, ".java"));
  }
}
