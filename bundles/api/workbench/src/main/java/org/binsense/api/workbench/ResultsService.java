package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Reads results folders, and writes their reports. It never runs a plug-in.
 *
 * @since 1.2
 */
@ProviderType
public interface ResultsService {
  /** Reads a folder that this or any earlier release wrote, even while its run is going. */
  Results open(Path folder);

  /** Writes the tables, plots and page of one run, or of several in one picture, into a folder. */
  void writeReport(List<Path> folders, Path out);
}
