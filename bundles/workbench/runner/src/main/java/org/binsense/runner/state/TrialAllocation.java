package org.binsense.runner.state;

import java.util.Optional;
import java.util.OptionalLong;
import org.binsense.runner.plan.StopRule;
import org.binsense.runner.search.StoredTrialScan;
import org.binsense.stats.ErrorStatistics;
import org.binsense.store.Shard;
import org.binsense.store.ShardAssignment;
import org.binsense.store.StopReason;

/**
 * Which trials a lane does, and when it has done enough. A shard cannot know where the whole run
 * ends, so it stops when its share makes it likely that all shards together have passed that place.
 */
public final class TrialAllocation {
  /** A share's interval is this much narrower than its part asks for: a third more trials. */
  private static final double WIDTH_MARGIN = 1.15;

  private static final double TIME_MARGIN = 1.1;

  /** How far a shard goes past the unbroken trials of a merge that met no rule. */
  private static final double GROWTH = 1.25;

  /** An interval costs more than a tiny trial, so later on it is looked at only this often. */
  private static final int CHECK_PERIOD = 25;

  final ShardAssignment share;

  /** The lane does no trial from this number on. */
  public final long end;

  /** In terms of the share's own trials. */
  private final StopRule rule;

  private final StopReason atEnd;
  private final OptionalLong errorsOfAll;

  private TrialAllocation(
      ShardAssignment share, long end, StopRule rule, StopReason atEnd, OptionalLong errorsOfAll) {
    this.share = share;
    this.end = end;
    this.rule = rule;
    this.atEnd = atEnd;
    this.errorsOfAll = errorsOfAll;
  }

  public static TrialAllocation ofWhole(ShardAssignment all, StopRule rule) {
    return new TrialAllocation(all, rule.max(), rule, StopReason.TRIALS, OptionalLong.empty());
  }

  /** The survey tells what the shard's folder holds already, as when it is a copy of a merge. */
  public static TrialAllocation ofShard(
      Shard shard, ShardAssignment share, StopRule whole, StoredTrialScan known) {
    long most = share.before(known.end());
    StopReason stopReason = known.stopReason().orElse(null);
    if (stopReason != null) {
      return new TrialAllocation(
          share, known.end(), StopRule.exactly(most), stopReason, OptionalLong.empty());
    }
    long least = Math.max(whole.min(), (long) (GROWTH * known.contiguous()) + 1);
    int shards = shard.count();
    var rule =
        new StopRule(
            share.before(Math.min(least, whole.max())),
            most,
            OptionalLong.empty(),
            whole.width().stream().map(w -> w * Math.sqrt(shards) / WIDTH_MARGIN).findFirst(),
            whole.seconds().stream().map(s -> s * TIME_MARGIN / shards).findFirst());
    return new TrialAllocation(share, whole.max(), rule, StopReason.TRIALS, whole.errors());
  }

  Optional<StopReason> stopReason(ErrorStatistics tally, double elapsed) {
    if (errorsOfAll.isPresent() && tally.trials() >= rule.min() && allHaveTheirErrors(tally)) {
      return Optional.of(StopReason.ERRORS);
    }
    return rule.verdict(tally, elapsed).map(stop -> stop == StopReason.TRIALS ? atEnd : stop);
  }

  /** Takes the other shards' trials so far to err at the lower limit of this one's rate. */
  private boolean allHaveTheirErrors(ErrorStatistics tally) {
    long trials = tally.trials();
    double wanted = (double) (errorsOfAll.orElseThrow() - tally.errors());
    long others = Math.min(share.trial(trials), end) - trials;
    return wanted <= 0
        || ((double) tally.errors() * others >= wanted * trials
            && (trials < 4 * CHECK_PERIOD || trials % CHECK_PERIOD == 0)
            && tally.interval(1).low() * others >= wanted);
  }

  /** Guesses how many trials the lane will end with, for the progress line. */
  double expectedTrials(ErrorStatistics tally, double elapsed) {
    double expected = rule.expectedTrials(tally, elapsed);
    if (errorsOfAll.isEmpty() || tally.errors() == 0) {
      return expected;
    }
    double ofAll = (double) tally.trials() * errorsOfAll.getAsLong() / tally.errors();
    long ofShare = share.before((long) Math.min(ofAll, (double) end));
    return Math.min(expected, (double) Math.max(ofShare, Math.max(rule.min(), tally.trials())));
  }
}
