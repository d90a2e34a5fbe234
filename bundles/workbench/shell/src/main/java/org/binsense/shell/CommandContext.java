package org.binsense.shell;

import java.nio.file.Path;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

/**
 * Where a command runs.
 *
 * @param plugins the plug-in folder of a command that has no {@code --plugins}
 */
public record CommandContext(ShellServices workbench, Console console, Path plugins) {
  public PluginRegistry catalog() {
    return workbench.catalog();
  }

  /** Returns one of the workbench's services. */
  public <S> S service(Class<S> type) {
    BundleContext bundles = workbench.bundles();
    ServiceReference<S> reference = bundles.getServiceReference(type);
    S service = reference == null ? null : bundles.getService(reference);
    if (service == null) {
      throw new IllegalStateException("no running bundle offers the " + type.getSimpleName());
    }
    return service;
  }
}
