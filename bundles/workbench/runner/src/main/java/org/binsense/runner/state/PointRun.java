package org.binsense.runner.state;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.binsense.runner.plan.StopRule;
import org.binsense.runner.search.PointStatistics;
import org.binsense.runner.trial.TrialContext;
import org.binsense.store.SeriesRef;
import org.binsense.store.Shard;
import org.binsense.store.StopReason;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/**
 * One row in the making. Trials arrive in any order and are counted in order of number, so the row
 * ends at the same trial for any number of threads. Workers read only {@link #curve}, {@link
 * #context} and {@link #isOpen}.
 */
public final class PointRun {
  /** Consecutive trials, and where they were computed if not in this process. */
  public record TrialBlock(List<TrialRecord> trials, Optional<HostInfo> origin) {}

  public final CurveRun curve;
  public final TrialContext context;
  public final long series;
  public final TrialAllocation allocation;
  public final PointStatistics count;

  /** The trials that the store had beyond a gap when the lane was opened, as after a merge. */
  public final TrialRangeSet stored = new TrialRangeSet();

  private final Map<Long, TrialBlock> early = new HashMap<>();
  private TaskResult.@Nullable Failure deferredFailure;

  public PointRun(
      CurveRun curve,
      TrialContext context,
      long series,
      TrialAllocation quota,
      PointStatistics count) {
    this.curve = curve;
    this.context = context;
    this.series = series;
    this.allocation = quota;
    this.count = count;
    if (next() >= quota.end) {
      count.close(StopReason.TRIALS);
    }
  }

  /** Makes a lane that does all trials of its point. */
  public PointRun(
      CurveRun curve, TrialContext context, long series, StopRule rule, boolean search) {
    this(
        curve,
        context,
        series,
        TrialAllocation.ofWhole(
            Shard.WHOLE.assignment(context.point(), context.seriesKey().redraw()), rule),
        new PointStatistics(
            new SeriesRef(curve.pipelineRun.name(), context.point(), series, context.scale()),
            context.seriesKey().redraw(),
            search));
  }

  public boolean isOpen() {
    return count.isOpen();
  }

  /** Returns the number of the trial to be counted next. */
  public long next() {
    return allocation.share.trial(trials());
  }

  /** Counts the next trial. */
  public void count(TrialRecord trial) {
    count.add(trial);
    allocation.stopReason(count.errorStatistics(), count.elapsed()).ifPresent(count::close);
    if (!isOpen()) {
      early.clear();
    }
  }

  /** Keeps trials until their turn. */
  public void hold(TrialBlock block) {
    early.put(block.trials().get(0).number(), block);
  }

  /** Counts the held trials whose turn it is, and hands each on. */
  public void countHeld(BiConsumer<TrialRecord, Optional<HostInfo>> counted) {
    while (isOpen() && early.containsKey(next())) {
      TrialBlock block = early.remove(next());
      for (TrialRecord trial : block.trials()) {
        if (isOpen()) {
          count(trial);
          counted.accept(trial, block.origin());
        }
      }
    }
  }

  /** Returns the first trial from this number on that the lane would have to compute. */
  public long firstToCompute(long from) {
    long trial = allocation.share.from(from);
    while (stored.skip(trial) > trial) {
      trial = allocation.share.from(stored.skip(trial));
    }
    return trial;
  }

  /** Returns the end of the consecutive trials to compute that start with this one. */
  public long endToCompute(long from) {
    return Math.min(
        allocation.end, Math.min(allocation.share.blockEnd(from), stored.nextStart(from)));
  }

  /** Holds a failure back until its turn: the rule may end the lane before that trial. */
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

  public long trials() {
    return count.trials();
  }

  double elapsed() {
    return count.elapsed();
  }

  public double expectedTrials() {
    return isOpen()
        ? allocation.expectedTrials(count.errorStatistics(), elapsed())
        : (double) trials();
  }
}
