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
 * ends at the same trial for any number of threads. Workers read only {@link #curve}, {@link #cell}
 * and {@link #isOpen}.
 */
public final class PointRun {
  /** Consecutive trials, and where they were computed if not in this process. */
  public record Arrival(List<TrialRecord> trials, Optional<HostInfo> origin) {}

  public final CurveRun curve;
  public final TrialContext cell;
  public final long series;
  public final TrialAllocation quota;
  public final PointStatistics count;

  /** The trials that the store had beyond a gap when the lane was opened, as after a merge. */
  public final TrialRangeSet stored = new TrialRangeSet();

  private final Map<Long, Arrival> early = new HashMap<>();
  private TaskResult.@Nullable Failure parked;

  public PointRun(
      CurveRun curve,
      TrialContext cell,
      long series,
      TrialAllocation quota,
      PointStatistics count) {
    this.curve = curve;
    this.cell = cell;
    this.series = series;
    this.quota = quota;
    this.count = count;
    if (next() >= quota.end) {
      count.close(StopReason.TRIALS);
    }
  }

  /** Makes a lane that does all trials of its point. */
  public PointRun(CurveRun curve, TrialContext cell, long series, StopRule rule, boolean search) {
    this(
        curve,
        cell,
        series,
        TrialAllocation.ofWhole(
            Shard.WHOLE.assignment(cell.point(), cell.definition().redraw()), rule),
        new PointStatistics(
            new SeriesRef(curve.course.name(), cell.point(), series, cell.scale()),
            cell.definition().redraw(),
            search));
  }

  public boolean isOpen() {
    return count.isOpen();
  }

  /** Returns the number of the trial to be counted next. */
  public long next() {
    return quota.share.trial(trials());
  }

  /** Counts the next trial. */
  public void count(TrialRecord trial) {
    count.add(trial);
    quota.verdict(count.tally(), count.elapsed()).ifPresent(count::close);
    if (!isOpen()) {
      early.clear();
    }
  }

  /** Keeps trials until their turn. */
  public void hold(Arrival arrival) {
    early.put(arrival.trials().get(0).number(), arrival);
  }

  /** Counts the held trials whose turn it is, and hands each on. */
  public void countHeld(BiConsumer<TrialRecord, Optional<HostInfo>> counted) {
    while (isOpen() && early.containsKey(next())) {
      Arrival arrival = early.remove(next());
      for (TrialRecord trial : arrival.trials()) {
        if (isOpen()) {
          count(trial);
          counted.accept(trial, arrival.origin());
        }
      }
    }
  }

  /** Returns the first trial from this number on that the lane would have to compute. */
  public long firstToCompute(long from) {
    long trial = quota.share.from(from);
    while (stored.skip(trial) > trial) {
      trial = quota.share.from(stored.skip(trial));
    }
    return trial;
  }

  /** Returns the end of the consecutive trials to compute that start with this one. */
  public long endToCompute(long from) {
    return Math.min(quota.end, Math.min(quota.share.blockEnd(from), stored.nextStart(from)));
  }

  /** Holds a failure back until its turn: the rule may end the lane before that trial. */
  public void park(TaskResult.Failure failure) {
    if (parked == null || failure.trial() < parked.trial()) {
      parked = failure;
    }
  }

  /** Tells whether more trials should be handed out. */
  public boolean wantsTrials() {
    return isOpen() && parked == null;
  }

  public Optional<TaskResult.Failure> dueFailure() {
    return Optional.ofNullable(parked).filter(failure -> failure.trial() <= next());
  }

  public long trials() {
    return count.trials();
  }

  double elapsed() {
    return count.elapsed();
  }

  public double expectedTrials() {
    return isOpen() ? quota.expectedTrials(count.tally(), elapsed()) : (double) trials();
  }
}
