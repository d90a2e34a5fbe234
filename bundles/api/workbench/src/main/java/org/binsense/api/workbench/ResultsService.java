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
  /**
   * Reads a folder that this or any earlier release wrote, even while its run is going. The time
   * does not grow with the number of trials. So in a long run, comparisons may rest on the first
   * trials only, and a proportion may have the limits 0 and 1; {@link Results#warnings} then says
   * so.
   */
  Results open(Path folder);

  /** Does as {@link #open}, but reads as many trials as it takes to match the CSV files. */
  Results openInFull(Path folder);

  /** Writes the tables, plots and page of one run, or of several in one picture, into a folder. */
  void writeReport(List<Path> folders, Path out);
}
