package org.binsense.report.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.binsense.store.BadInputException;

/** Checks the folders that a report of several runs is asked for. */
public final class Folders {
  private Folders() {}

  /** Drops each folder that was named before, under any name. */
  public static List<Path> distinct(List<Path> folders) {
    if (folders.isEmpty()) {
      throw new BadInputException("Name at least one folder that 'binsense run' wrote to.");
    }
    Map<Path, Path> named = new LinkedHashMap<>();
    folders.forEach(folder -> named.putIfAbsent(real(folder), folder));
    return List.copyOf(named.values());
  }

  /** Refuses to replace one run's tables with those of others. */
  public static void checkOutput(List<Path> folders, Path out) {
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new BadInputException(out + " is a file. Name a folder with --out.");
    }
    boolean own = folders.size() == 1 && real(folders.get(0)).equals(real(out));
    if (!own && Files.exists(out.resolve("run.db"))) {
      throw new BadInputException(
          out + " holds a run, whose own results would be replaced. Choose another with --out.");
    }
  }

  private static Path real(Path folder) {
    try {
      return folder.toRealPath();
    } catch (IOException e) {
      return folder.toAbsolutePath().normalize();
    }
  }
}
