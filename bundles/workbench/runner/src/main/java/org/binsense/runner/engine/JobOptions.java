package org.binsense.runner.engine;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.binsense.store.Shard;

/**
 * How to run a plan. None of it changes a trial.
 *
 * @param shard whose share of the trials to do
 * @param command the command line that repeats the run, for the record
 * @param patient whether pipelines wait for a plug-in that went away; if not, they fail
 * @param notices receives what the user should hear of at once, on the job's thread
 */
public record JobOptions(
    Path folder,
    int threads,
    Venue venue,
    Shard shard,
    String command,
    boolean patient,
    Consumer<String> notices) {

  /** Makes the options of a run that is not split. */
  public JobOptions(
      Path folder,
      int threads,
      Venue venue,
      String command,
      boolean patient,
      Consumer<String> notices) {
    this(folder, threads, venue, Shard.WHOLE, command, patient, notices);
  }
}
