package org.binsense.scaffold;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * A workspace that was laid out.
 *
 * @param written the files that are new
 * @param kept the files that were there, and are as they were
 */
public record NewWorkspace(List<Path> written, List<Path> kept) {
  /** Gives a folder those files of an installation's workspace template that it lacks. */
  public static NewWorkspace layOut(Path folder, Path home) throws ScaffoldException, IOException {
    // These two make it a workspace.
    NewFiles.makeFolder(folder.resolve("experiments"));
    NewFiles.makeFolder(folder.resolve("plugins"));
    var files = new NewFiles().addCopies(folder, home.resolve("share").resolve("workspace"));
    List<Path> kept = files.skipExisting();
    return new NewWorkspace(files.write(), kept);
  }
}
