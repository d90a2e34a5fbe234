package org.binsense.shell;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.binsense.cluster.Outpost;
import org.binsense.loader.PluginFolders;
import org.binsense.runner.catalog.Catalog;
import org.binsense.runner.engine.Station;
import org.binsense.store.BadInputException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** What the launcher finds on an executor in place of the command line. */
@Component
public final class OutpostStarter implements Outpost.Starter {
  private final Catalog catalog;
  private final PluginFolders folders;

  @Activate
  public OutpostStarter(@Reference Catalog catalog, @Reference PluginFolders folders) {
    this.catalog = catalog;
    this.folders = folders;
  }

  @Override
  public Outpost start(Path kit) {
    folders.watch(kit.resolve("plugins"));
    try {
      return new Station(kit, catalog);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (BadInputException e) {
      // Only text can be read outside this Felix.
      throw new IllegalStateException(
          "an executor lacks a plug-in: " + e.getMessage() + " " + folders.faults());
    }
  }
}
