package org.binsense.api.workbench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.binsense.api.BadInputException;

/**
 * Where and how to run a descriptor. No option changes the outcome of a trial. Immutable.
 *
 * @since 1.2
 */
public final class RunOptions implements Cloneable {
  private static final int MAX_THREADS = 4096;
  private static final int MAX_SHARDS = 100_000;

  private final Path folder;
  private int threads = Runtime.getRuntime().availableProcessors();
  private List<String> pipelines = List.of();
  private int shardIndex = 1;
  private int shardCount = 1;
  private Optional<String> sparkMaster = Optional.empty();
  private boolean waitsForPlugins;
  private String command = "# A program started this run. Run the descriptor below to repeat it.";
  private Consumer<String> notices = notice -> System.err.println("binsense: " + notice);

  private RunOptions(Path folder) {
    this.folder = folder;
  }

  /** Returns the default options for a results folder. The trials that it holds are reused. */
  public static RunOptions into(Path folder) {
    return new RunOptions(folder);
  }

  /** Returns a copy that computes on so many threads. The default is one for each core. */
  public RunOptions withThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "--threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    return copy(changed -> changed.threads = threads);
  }

  /** Returns a copy that runs only these pipelines, or all if the list is empty. */
  public RunOptions withPipelines(List<String> pipelines) {
    return copy(changed -> changed.pipelines = List.copyOf(pipelines));
  }

  /** Returns a copy that computes only one of {@code count} shards, which are numbered from 1. */
  public RunOptions withShard(int index, int count) {
    String shard = "--shard " + index + "/" + count;
    if (count < 1 || count > MAX_SHARDS) {
      throw new BadInputException(shard + ": N must be from 1 to 100,000.");
    }
    if (index < 1 || index > count) {
      throw new BadInputException(
          shard + ": shards count from 1, so I must be from 1 to " + count + ".");
    }
    return copy(changed -> changed.shardIndex = index).copy(changed -> changed.shardCount = count);
  }

  /** Returns a copy that computes on Apache Spark, as in {@code spark://HOST:7077}. */
  public RunOptions withSpark(String master) {
    return copy(changed -> changed.sparkMaster = Optional.of(master));
  }

  /** Returns a copy in which a pipeline waits, and does not fail, if one of its plug-ins leaves. */
  public RunOptions withWaitForPlugins(boolean waits) {
    return copy(changed -> changed.waitsForPlugins = waits);
  }

  /** Returns a copy whose report gives this as the command line that repeats the run. */
  public RunOptions withCommand(String command) {
    return copy(changed -> changed.command = command);
  }

  /** Returns a copy that passes warnings here, on the run's thread, and not to standard error. */
  public RunOptions withNotices(Consumer<String> notices) {
    return copy(changed -> changed.notices = notices);
  }

  /** Returns the results folder. */
  public Path folder() {
    return folder;
  }

  /** Returns the largest number of threads to compute on. */
  public int threads() {
    return threads;
  }

  /** Returns the pipelines to run, or none for all. */
  public List<String> pipelines() {
    return pipelines;
  }

  /** Returns the number of the shard to compute, from 1. */
  public int shardIndex() {
    return shardIndex;
  }

  /** Returns the number of shards, which is 1 unless the run is split. */
  public int shardCount() {
    return shardCount;
  }

  /** Returns the Spark master, if the trials are not computed in this process. */
  public Optional<String> sparkMaster() {
    return sparkMaster;
  }

  /** Tells whether a pipeline waits for a plug-in that has left. */
  public boolean waitsForPlugins() {
    return waitsForPlugins;
  }

  /** Returns the command line that the report gives. */
  public String command() {
    return command;
  }

  /** Returns the receiver of warnings. */
  public Consumer<String> notices() {
    return notices;
  }

  private RunOptions copy(Consumer<RunOptions> change) {
    try {
      var copy = (RunOptions) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
