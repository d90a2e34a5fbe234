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
 * Which of a point's trials this run computes, and when it has done enough. A shard cannot know
 * where the whole run ends, so it stops when its own trials make it likely that all shards together
 * have passed that place.
 *
 * @param end the run computes no trial from this number on
 * @param rule in terms of the shard's own trials
 * @param atEnd the reason to give when the rule's largest number of trials is reached
 * @param errorsOfAll how many errors all shards together should see
 */
public record TrialAllocation(
    ShardAssignment assignment,
    long end,
    StopRule rule,
    StopReason atEnd,
    OptionalLong errorsOfAll) {
  /**
   * A shard's interval is this much narrower than its fraction of the trials needs: a third more
   * trials.
   */
  private static final double WIDTH_MARGIN = 1.15;

  private static final double TIME_MARGIN = 1.1;

  /** How far a shard goes past the contiguous trials of a merge that met no rule. */
  private static final double GROWTH = 1.25;

  /** An interval costs more than a tiny trial, so later on it is looked at only this often. */
  private static final int CHECK_PERIOD = 25;

  public static TrialAllocation ofWhole(ShardAssignment all, StopRule rule) {
    return new TrialAllocation(all, rule.max(), rule, StopReason.TRIALS, OptionalLong.empty());
  }

  /** The scan tells what the shard's folder holds already, as when it is a copy of a merge. */
  public static TrialAllocation ofShard(
      Shard shard, ShardAssignment assignment, StopRule whole, StoredTrialScan known) {
    long max = assignment.before(known.end());
    StopReason stopReason = known.stopReason().orElse(null);
    if (stopReason != null) {
      return new TrialAllocation(
          assignment, known.end(), StopRule.exactly(max), stopReason, OptionalLong.empty());
    }
    long min = Math.max(whole.min(), (long) (GROWTH * known.contiguous()) + 1);
    int shards = shard.count();
    var rule =
        new StopRule(
            assignment.before(Math.min(min, whole.max())),
            max,
            OptionalLong.empty(),
            whole.width().stream().map(w -> w * Math.sqrt(shards) / WIDTH_MARGIN).findFirst(),
            whole.seconds().stream().map(s -> s * TIME_MARGIN / shards).findFirst());
    return new TrialAllocation(assignment, whole.max(), rule, StopReason.TRIALS, whole.errors());
  }

  Optional<StopReason> stopReason(ErrorStatistics counts, double elapsed) {
    if (errorsOfAll.isPresent() && counts.trials() >= rule.min() && allHaveTheirErrors(counts)) {
      return Optional.of(StopReason.ERRORS);
    }
    return rule.stopReason(counts, elapsed).map(stop -> stop == StopReason.TRIALS ? atEnd : stop);
  }

  /** Takes the other shards' trials so far to err at the lower limit of this one's rate. */
  private boolean allHaveTheirErrors(ErrorStatistics counts) {
    long trials = counts.trials();
    double wanted = (double) (errorsOfAll.orElseThrow() - counts.errors());
    long others = Math.min(assignment.trial(trials), end) - trials;
    return wanted <= 0
        || ((double) counts.errors() * others >= wanted * trials
            && (trials < 4 * CHECK_PERIOD || trials % CHECK_PERIOD == 0)
            && counts.interval(1).low() * others >= wanted);
  }

  /** Guesses how many trials the point will end with, for the progress line. */
  double expectedTrials(ErrorStatistics counts, double elapsed) {
    double expected = rule.expectedTrials(counts, elapsed);
    if (errorsOfAll.isEmpty() || counts.errors() == 0) {
      return expected;
    }
    double ofAll = (double) counts.trials() * errorsOfAll.getAsLong() / counts.errors();
    long ofShard = assignment.before((long) Math.min(ofAll, (double) end));
    return Math.min(expected, (double) Math.max(ofShard, Math.max(rule.min(), counts.trials())));
  }
}
