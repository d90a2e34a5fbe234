package org.binsense.distributed.remote;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.binsense.api.BadInputException;
import org.binsense.cluster.RemoteWorker;
import org.binsense.loader.PluginFolders;
import org.binsense.runner.registry.PluginRegistry;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What the launcher finds on an executor in place of the command line. */
@Component
public final class RemoteWorkerStarter implements RemoteWorker.Starter {
  private final PluginRegistry registry;
  private final PluginFolders folders;

  @Activate
  public RemoteWorkerStarter(@Reference PluginRegistry registry, @Reference PluginFolders folders) {
    this.registry = registry;
    this.folders = folders;
  }

  @Override
  public RemoteWorker start(Path archive) {
    folders.watch(archive.resolve("plugins"));
    try {
      return new RemoteBatchHandler(archive, registry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (BadInputException e) {
      // Only text can be read outside this Felix.
      throw new IllegalStateException(
          "an executor lacks a plug-in: " + e.getMessage() + " " + folders.errors());
    }
  }
}
