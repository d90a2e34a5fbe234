package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.binsense.testkit.Check;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Lists, loads and checks plug-ins. They come and go while the workbench runs.
 *
 * @since 1.2
 */
@ProviderType
public interface PluginService {
  /** Returns the plug-ins that can be used now, by kind, name and version. */
  List<PluginInfo> list();

  /** Returns the highest version that {@code NAME} or {@code NAME@VERSION} can mean. */
  Optional<PluginInfo> find(PluginKind<?> kind, String reference);

  /** Loads the plug-ins of a folder, and follows its changes from now on. It may be missing. */
  void watch(Path folder);

  /** Returns a message for each file or bundle that cannot be loaded, such as a compile error. */
  List<String> errors();

  /**
   * Returns the contract tests of a plug-in, for the caller to run.
   *
   * @param notices is told if a sample stands in for an input file
   */
  List<Check> checks(PluginKind<?> kind, PluginChoice plugin, Consumer<String> notices);
}
