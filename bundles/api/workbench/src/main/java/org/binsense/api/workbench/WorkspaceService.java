package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.List;
import org.binsense.api.BadInputException;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Tells where the workspace is, and writes new workspaces and plug-ins as {@code binsense init} and
 * {@code binsense new} do. It never overwrites a file.
 *
 * @since 1.2
 */
@ProviderType
public interface WorkspaceService {
  /**
   * Returns the workspace: the folder that has the user's {@code experiments} and {@code plugins}.
   */
  Path workspace();

  /** Returns the folder in which binsense is installed. */
  Path installation();

  /** Makes a folder a workspace, and adds the shipped descriptors and examples that it lacks. */
  Changes init(Path folder);

  /**
   * Writes a small working plug-in as one Java file, and a descriptor {@code NAME.yaml} that runs
   * it. An existing descriptor is kept.
   *
   * @param kind a decoder, a matrix or an experiment
   * @throws BadInputException if the name is invalid or taken, or the source file exists
   */
  Changes newPluginFile(PluginKind<?> kind, String name, Path sourceFolder, Path descriptorFolder);

  /**
   * Writes the same plug-in and descriptor as a Maven project, with a test and a copy of the API.
   * An existing {@code README.md} or {@code .gitignore} is kept.
   *
   * @throws BadInputException if the name is invalid or taken, or another of its files exists
   */
  Changes newPluginProject(PluginKind<?> kind, String name, Path folder);

  /**
   * What a call did to the files.
   *
   * @since 1.2
   */
  @ProviderType
  interface Changes {
    /** Returns the files that it created. */
    List<Path> written();

    /** Returns the files that it left as they were, because they existed. */
    List<Path> kept();
  }
}
