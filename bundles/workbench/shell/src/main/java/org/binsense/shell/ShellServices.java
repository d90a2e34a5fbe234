package org.binsense.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.binsense.loader.PluginFolders;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.framework.BundleContext;

/**
 * The running framework, as commands see it.
 *
 * @param home the installation
 */
public record ShellServices(
    BundleContext bundles,
    PluginRegistry catalog,
    PluginFolders folders,
    Path home,
    Path workspace) {
  /** Returns what keeps files, bundles or components out of service, each with its cause. */
  List<String> faults() {
    return Stream.concat(
            folders.faults().stream().map(Object::toString),
            catalog.faults().stream().map(fault -> fault.source() + ": " + fault.cause()))
        .toList();
  }
}
