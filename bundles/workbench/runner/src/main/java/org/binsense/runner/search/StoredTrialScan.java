package org.binsense.runner.search;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.binsense.runner.plan.StopRule;
import org.binsense.store.SeriesRef;
import org.binsense.store.StopReason;
import org.binsense.store.StoreWriter;
import org.binsense.store.TrialRecord;

/**
 * The descriptor's own rule, applied to whatever trials a store has of a point. It reads on past
 * gaps: filling them can only add errors and time, so the point needs no trial after {@link #end}.
 */
public final class StoredTrialScan {
  /** Of the trials up to the end. It is partial unless it is exactly that of a single run. */
  public final PointStatistics statistics;

  private final StopRule rule;
  private Optional<StopReason> stopReason = Optional.empty();
  private long afterLast;
  private long contiguous;

  private StoredTrialScan(PointStatistics statistics, StopRule rule) {
    this.statistics = statistics;
    this.rule = rule;
  }

  public static StoredTrialScan of(
      StoreWriter store,
      SeriesRef seriesRef,
      int redraw,
      SweepPlanner.PointRequest request,
      BooleanSupplier cancelled) {
    var scan =
        new StoredTrialScan(
            new PointStatistics(seriesRef, redraw, request.search()), request.rule());
    store.visit(seriesRef.series(), 0, trial -> scan.take(trial) && !cancelled.getAsBoolean());
    if (scan.stopReason.isEmpty() || scan.contiguous < scan.afterLast) {
      scan.statistics.markPartial();
    }
    scan.statistics.close(scan.stopReason.orElse(StopReason.TRIALS));
    return scan;
  }

  private boolean take(TrialRecord trial) {
    if (trial.number() >= rule.max()) {
      return false;
    }
    statistics.add(trial);
    afterLast = trial.number() + 1;
    contiguous = statistics.trials() == afterLast ? afterLast : contiguous;
    stopReason = rule.stopReason(statistics.errorStatistics(), statistics.elapsed());
    return stopReason.isEmpty();
  }

  /** Returns the rule that the stored trials meet, if any. */
  public Optional<StopReason> stopReason() {
    return stopReason;
  }

  /** Returns a number that the trials of the point lie below. */
  public long end() {
    return stopReason.isPresent() ? afterLast : rule.max();
  }

  /** Returns how many trials come before the first gap. */
  public long contiguous() {
    return contiguous;
  }
}
