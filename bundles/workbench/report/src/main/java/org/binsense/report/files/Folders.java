package org.binsense.report.files;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.binsense.api.BadInputException;
import org.binsense.store.RunFolders;

/** Checks the folders that a report of several runs is asked for. */
public final class Folders {
  private Folders() {}

  /** Drops each folder that was named before, under any name. */
  public static List<Path> distinct(List<Path> folders) {
    if (folders.isEmpty()) {
      throw new BadInputException("Name at least one folder that 'binsense run' wrote to.");
    }
    return RunFolders.distinct(folders);
  }

  /** Refuses to replace one run's tables with those of others. */
  public static void checkOutput(List<Path> folders, Path out) {
    if (Files.exists(out) && !Files.isDirectory(out)) {
      throw new BadInputException(out + " is a file. Name a folder with --out.");
    }
    boolean own = folders.size() == 1 && RunFolders.isSame(folders.get(0), out);
    if (!own && Files.exists(out.resolve("run.db"))) {
      throw new BadInputException(
          out + " holds a run, whose own results would be replaced. Choose another with --out.");
    }
  }
}
