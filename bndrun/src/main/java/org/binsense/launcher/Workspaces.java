package org.binsense.launcher;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds the workspace that a folder belongs to. */
final class Workspaces {
  private Workspaces() {}

  /** The checkout's script names its own workspace as the fallback. */
  static Path ofCurrentFolder() {
    var fallback = Optional.ofNullable(System.getenv("BINSENSE_DEFAULT_WORKSPACE"));
    return find(Path.of("").toAbsolutePath(), fallback.map(Path::of));
  }

  /** Returns the nearest workspace at or above a folder, else the fallback, else the folder. */
  static Path find(Path start, Optional<Path> fallback) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (isWorkspace(folder)) {
        return folder;
      }
      if (isWorkspace(folder.resolve("workspace"))) {
        return folder.resolve("workspace");
      }
    }
    return fallback.orElse(start);
  }

  private static boolean isWorkspace(Path folder) {
    return Files.isDirectory(folder.resolve("experiments"))
        && Files.isDirectory(folder.resolve("plugins"));
  }
}
