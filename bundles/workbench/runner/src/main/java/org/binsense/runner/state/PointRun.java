package org.binsense.runner.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.binsense.runner.exec.HostInfo;
import org.binsense.runner.exec.TaskResult;
import org.binsense.runner.exec.TrialSource;
import org.binsense.runner.search.PointStatistics;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.StopReason;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/**
 * Collects one pipeline's trials at one sweep point. They arrive in any order and are counted in
 * order of number, so the point ends at the same trial for any number of threads.
 */
public final class PointRun {
  /** Consecutive trials, and where they were computed if not in this process. */
  private record TrialBlock(List<TrialRecord> trials, Optional<HostInfo> host) {}

  public final CurveRun curve;
  public final TrialSource source;
  public final TrialAllocation allocation;
  public final PointStatistics statistics;

  /** The trials that the store had beyond a gap when the point was opened, as after a merge. */
  public final TrialRangeSet stored = new TrialRangeSet();

  private final Map<Long, TrialBlock> early = new HashMap<>();
  private TaskResult.@Nullable Failure deferredFailure;

  public PointRun(
      CurveRun curve,
      TrialContext context,
      TrialAllocation allocation,
      PointStatistics statistics) {
    this.curve = curve;
    this.source = new TrialSource(context, curve.pipelineRun().batchSize, statistics::isOpen);
    this.allocation = allocation;
    this.statistics = statistics;
    if (next() >= allocation.end()) {
      statistics.close(StopReason.TRIALS);
    }
  }

  public boolean isOpen() {
    return statistics.isOpen();
  }

  /** Returns the number of the trial to be counted next. */
  public long next() {
    return allocation.assignment().trial(statistics.trials());
  }

  /** Counts the next trial. */
  public void count(TrialRecord trial) {
    statistics.add(trial);
    curve.pipelineRun().recordTime(trial.elapsed());
    allocation
        .stopReason(statistics.errorStatistics(), statistics.elapsed())
        .ifPresent(statistics::close);
    if (!isOpen()) {
      early.clear();
    }
  }

  /** Keeps consecutive trials until those before them are counted. */
  public void hold(List<TrialRecord> trials, Optional<HostInfo> host) {
    early.put(trials.get(0).number(), new TrialBlock(trials, host));
  }

  /** Counts the held trials that come next, and hands each on. */
  public void countHeld(BiConsumer<TrialRecord, Optional<HostInfo>> counted) {
    while (isOpen() && early.containsKey(next())) {
      TrialBlock block = early.remove(next());
      for (TrialRecord trial : block.trials()) {
        if (isOpen()) {
          count(trial);
          counted.accept(trial, block.host());
        }
      }
    }
  }

  /** Returns the first trial from this number on that is neither stored nor another shard's. */
  public long firstToCompute(long from) {
    long trial = allocation.assignment().from(from);
    while (stored.skip(trial) > trial) {
      trial = allocation.assignment().from(stored.skip(trial));
    }
    return trial;
  }

  /** Returns the end of the consecutive trials to compute that start with this one. */
  public long endToCompute(long from) {
    long blockEnd = allocation.assignment().blockEnd(from);
    return Math.min(allocation.end(), Math.min(blockEnd, stored.nextStart(from)));
  }

  /** Holds a failure back until its trial is next, since a rule may end the point before it. */
  public void deferFailure(TaskResult.Failure failure) {
    if (deferredFailure == null || failure.trial() < deferredFailure.trial()) {
      deferredFailure = failure;
    }
  }

  /** Tells whether more trials should be handed out. */
  public boolean wantsTrials() {
    return isOpen() && deferredFailure == null;
  }

  public Optional<TaskResult.Failure> dueFailure() {
    return Optional.ofNullable(deferredFailure).filter(failure -> failure.trial() <= next());
  }

  /** Returns the time that a trial is likely to take, or NaN if the pipeline has timed none. */
  public double secondsPerTrial() {
    long trials = statistics.trials();
    return trials > 0 ? statistics.elapsed() / trials : curve.pipelineRun().secondsPerTrial();
  }

  public double expectedTrials() {
    return isOpen()
        ? allocation.expectedTrials(statistics.errorStatistics(), statistics.elapsed())
        : (double) statistics.trials();
  }
}
