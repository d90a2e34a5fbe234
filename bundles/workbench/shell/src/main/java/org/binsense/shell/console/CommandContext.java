package org.binsense.shell.console;

import java.nio.file.Path;
import java.util.Optional;
import org.binsense.api.workbench.PluginService;
import org.binsense.api.workbench.RunService;
import org.osgi.framework.BundleContext;

/**
 * Where a command runs.
 *
 * @param pluginFolder that of a command that has no {@code --plugins}
 */
public record CommandContext(
    BundleContext bundles, Console console, Path workspace, Path pluginFolder) {
  /** Returns one of the workbench's services. */
  public <S> S service(Class<S> type) {
    return Optional.ofNullable(bundles.getServiceReference(type))
        .map(bundles::getService)
        .orElseThrow(() -> new IllegalStateException("no bundle offers " + type.getName()));
  }

  public PluginService plugins() {
    return service(PluginService.class);
  }

  public RunService runs() {
    return service(RunService.class);
  }

  public CommandContext with(Console console, Path pluginFolder) {
    return new CommandContext(bundles, console, workspace, pluginFolder);
  }
}
