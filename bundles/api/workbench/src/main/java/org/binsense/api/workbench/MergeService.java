package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Joins the shards of a run into one results folder, as {@code binsense merge} does.
 *
 * @since 1.2
 */
@ProviderType
public interface MergeService {
  /**
   * Is called on the thread that merges.
   *
   * @since 1.2
   */
  @ConsumerType
  interface Listener {
    /** Called at most once, before the merge first looks for a plug-in. Most merges need none. */
    default void pluginsNeeded() {}

    /** Receives a line for the user when the merge starts a step that takes a while. */
    default void progress(String message) {}
  }

  /**
   * How a merge ended.
   *
   * @since 1.2
   */
  @ProviderType
  interface Summary {
    /** Tells whether the rows of the sweep are those that a single run would give. */
    boolean isComplete();

    /** Tells whether nothing is wrong but missing trials, which a run on the folder computes. */
    boolean isConsistent();

    /** Returns how many folders were joined. */
    int folders();

    /** Returns how many trials were found more than once. Each is counted once. */
    long repeatedTrials();

    /** Returns what is missing or doubtful, and what to do about it. */
    List<String> warnings();
  }

  /** Merges without a listener. */
  default Summary merge(List<Path> folders, Path out) {
    return merge(folders, out, new Listener() {});
  }

  /**
   * Merges on this thread, and writes the report. If the folders come from several releases, a few
   * of their trials are computed again, to check that they agree.
   *
   * @param folders shards, whole runs or earlier merges, in any order; they are only read
   * @param out may be one of them, or hold trials of the same run
   * @throws org.binsense.api.BadInputException if they are not parts of one run
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; the trials in
   *     {@code out} are then as they were
   */
  Summary merge(List<Path> folders, Path out, Listener listener);
}
