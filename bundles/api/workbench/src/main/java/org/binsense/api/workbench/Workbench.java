package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.Optional;
import java.util.ServiceLoader;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A workbench inside a plain Java program, which has an installation's {@code
 * lib/binsense-launcher.jar} on its class path. It offers the services that a bundle would get.
 *
 * @since 1.2
 */
@ProviderType
public interface Workbench extends AutoCloseable {
  /**
   * What the launcher's jar provides to {@link ServiceLoader}. A program has no use for it.
   *
   * @since 1.2
   */
  @ProviderType
  interface Launcher {
    /** Starts a workbench on a workspace, or on the one that the command line would find. */
    Workbench start(Optional<Path> workspace);
  }

  /** Starts a workbench on the workspace that the current folder belongs to. */
  static Workbench start() {
    return launcher().start(Optional.empty());
  }

  /**
   * Starts a workbench with the built-in plug-ins and those in this workspace's {@code plugins}.
   */
  static Workbench start(Path workspace) {
    return launcher().start(Optional.of(workspace));
  }

  private static Launcher launcher() {
    return ServiceLoader.load(Launcher.class, Workbench.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("put lib/binsense-launcher.jar on the class path"));
  }

  /**
   * Returns a service, such as {@link RunService}. It can be used until the workbench is closed.
   *
   * @throws IllegalStateException if no bundle offers it
   */
  <S> S service(Class<S> type);

  /** Cancels the runs that are still going, which keep their trials, and stops the workbench. */
  @Override
  void close();
}
