package org.binsense.runner.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.binsense.runner.plan.StopRule;
import org.binsense.runner.trial.Cell;
import org.binsense.store.Shard;
import org.binsense.store.Site;
import org.binsense.store.Stop;
import org.binsense.store.TrialRecord;
import org.jspecify.annotations.Nullable;

/**
 * One row in the making. Trials arrive in any order and are counted in order of number, so the row
 * ends at the same trial for any number of threads. Workers read only {@link #curve}, {@link #cell}
 * and {@link #isOpen}.
 */
final class Lane {
  /** Consecutive trials, and where they were computed if not in this process. */
  record Arrival(List<TrialRecord> trials, Optional<Origin> origin) {}

  final Curve curve;
  final Cell cell;
  final long series;
  final Quota quota;
  final Count count;

  /** The trials that the store had beyond a gap when the lane was opened, as after a merge. */
  final Stretches stored = new Stretches();

  private final Map<Long, Arrival> early = new HashMap<>();
  private Delivery.@Nullable Failure parked;

  Lane(Curve curve, Cell cell, long series, Quota quota, Count count) {
    this.curve = curve;
    this.cell = cell;
    this.series = series;
    this.quota = quota;
    this.count = count;
    if (next() >= quota.end) {
      count.close(Stop.TRIALS);
    }
  }

  /** Makes a lane that does all trials of its point. */
  Lane(Curve curve, Cell cell, long series, StopRule rule, boolean search) {
    this(
        curve,
        cell,
        series,
        Quota.ofWhole(Shard.WHOLE.share(cell.point(), cell.definition().redraw()), rule),
        new Count(
            new Site(curve.course.name(), cell.point(), series, cell.scale()),
            cell.definition().redraw(),
            search));
  }

  boolean isOpen() {
    return count.isOpen();
  }

  /** Returns the number of the trial to be counted next. */
  long next() {
    return quota.share.trial(trials());
  }

  /** Counts the next trial. */
  void count(TrialRecord trial) {
    count.add(trial);
    quota.verdict(count.tally(), count.elapsed()).ifPresent(count::close);
    if (!isOpen()) {
      early.clear();
    }
  }

  /** Keeps trials until their turn. */
  void hold(Arrival arrival) {
    early.put(arrival.trials().get(0).number(), arrival);
  }

  /** Counts the held trials whose turn it is, and hands each on. */
  void countHeld(BiConsumer<TrialRecord, Optional<Origin>> counted) {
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
  long firstToCompute(long from) {
    long trial = quota.share.from(from);
    while (stored.skip(trial) > trial) {
      trial = quota.share.from(stored.skip(trial));
    }
    return trial;
  }

  /** Returns the end of the consecutive trials to compute that start with this one. */
  long endToCompute(long from) {
    return Math.min(quota.end, Math.min(quota.share.blockEnd(from), stored.nextStart(from)));
  }

  /** Holds a failure back until its turn: the rule may end the lane before that trial. */
  void park(Delivery.Failure failure) {
    if (parked == null || failure.trial() < parked.trial()) {
      parked = failure;
    }
  }

  /** Tells whether more trials should be handed out. */
  boolean wantsTrials() {
    return isOpen() && parked == null;
  }

  Optional<Delivery.Failure> dueFailure() {
    return Optional.ofNullable(parked).filter(failure -> failure.trial() <= next());
  }

  long trials() {
    return count.trials();
  }

  double elapsed() {
    return count.elapsed();
  }

  double expectedTrials() {
    return isOpen() ? quota.expectedTrials(count.tally(), elapsed()) : (double) trials();
  }
}
