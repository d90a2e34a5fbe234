package org.binsense.api.workbench;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The results of a folder's latest run, as they stood when they were read.
 *
 * @since 1.2
 */
@ProviderType
public interface Results {
  /** Returns the table that {@code binsense run} prints. */
  String summary();
}
