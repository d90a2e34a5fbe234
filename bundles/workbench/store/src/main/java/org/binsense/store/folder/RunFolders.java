package org.binsense.store.folder;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells folders apart by what they are, since links and relative paths give one many names. */
public final class RunFolders {
  private RunFolders() {}

  /** Drops each folder that was named before, under any name. */
  public static List<Path> distinct(List<Path> folders) {
    Map<Path, Path> named = new LinkedHashMap<>();
    folders.forEach(folder -> named.putIfAbsent(real(folder), folder));
    return List.copyOf(named.values());
  }

  /** Neither needs to exist. */
  public static boolean isSame(Path first, Path second) {
    return real(first).equals(real(second));
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.toAbsolutePath().normalize();
    }
  }
}
