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
  public final PointStatistics count;

  private final StopRule rule;
  private Optional<StopReason> verdict = Optional.empty();
  private long reach;
  private long unbroken;

  private StoredTrialScan(PointStatistics count, StopRule rule) {
    this.count = count;
    this.rule = rule;
  }

  public static StoredTrialScan of(
      StoreWriter store,
      SeriesRef site,
      int redraw,
      SweepPlanner.Order order,
      BooleanSupplier cancelled) {
    var survey =
        new StoredTrialScan(new PointStatistics(site, redraw, order.search()), order.rule());
    store.visit(site.series(), 0, trial -> survey.take(trial) && !cancelled.getAsBoolean());
    if (survey.verdict.isEmpty() || survey.unbroken < survey.reach) {
      survey.count.markPartial();
    }
    survey.count.close(survey.verdict.orElse(StopReason.TRIALS));
    return survey;
  }

  private boolean take(TrialRecord trial) {
    if (trial.number() >= rule.max()) {
      return false;
    }
    count.add(trial);
    reach = trial.number() + 1;
    unbroken = count.trials() == reach ? reach : unbroken;
    verdict = rule.verdict(count.tally(), count.elapsed());
    return verdict.isEmpty();
  }

  /** Returns the rule that the stored trials meet, if any. */
  public Optional<StopReason> verdict() {
    return verdict;
  }

  /** Returns a number that the trials of the point lie below. */
  public long end() {
    return verdict.isPresent() ? reach : rule.max();
  }

  /** Returns how many trials come before the first gap. */
  public long unbroken() {
    return unbroken;
  }
}
