package org.binsense.runner.engine;

import java.util.Optional;
import java.util.OptionalLong;
import org.binsense.runner.plan.StopRule;
import org.binsense.stats.Tally;
import org.binsense.store.Shard;
import org.binsense.store.Share;
import org.binsense.store.Stop;

/**
 * Which trials a lane does, and when it has done enough. A shard cannot know where the whole run
 * ends, so it stops when its share makes it likely that all shards together have passed that place.
 */
final class Quota {
  /** A share's interval is this much narrower than its part asks for: a third more trials. */
  private static final double WIDTH_MARGIN = 1.15;

  private static final double TIME_MARGIN = 1.1;

  /** How far a shard goes past the unbroken trials of a merge that met no rule. */
  private static final double GROWTH = 1.25;

  /** An interval costs more than a tiny trial, so later on it is looked at only this often. */
  private static final int CHECK_PERIOD = 25;

  final Share share;

  /** The lane does no trial from this number on. */
  final long end;

  /** In terms of the share's own trials. */
  private final StopRule rule;

  private final Stop atEnd;
  private final OptionalLong errorsOfAll;

  private Quota(Share share, long end, StopRule rule, Stop atEnd, OptionalLong errorsOfAll) {
    this.share = share;
    this.end = end;
    this.rule = rule;
    this.atEnd = atEnd;
    this.errorsOfAll = errorsOfAll;
  }

  static Quota ofWhole(Share all, StopRule rule) {
    return new Quota(all, rule.max(), rule, Stop.TRIALS, OptionalLong.empty());
  }

  /** The survey tells what the shard's folder holds already, as when it is a copy of a merge. */
  static Quota ofShard(Shard shard, Share share, StopRule whole, Survey known) {
    long most = share.before(known.end());
    Stop verdict = known.verdict().orElse(null);
    if (verdict != null) {
      return new Quota(share, known.end(), StopRule.exactly(most), verdict, OptionalLong.empty());
    }
    long least = Math.max(whole.min(), (long) (GROWTH * known.unbroken()) + 1);
    int shards = shard.count();
    var rule =
        new StopRule(
            share.before(Math.min(least, whole.max())),
            most,
            OptionalLong.empty(),
            whole.width().stream().map(w -> w * Math.sqrt(shards) / WIDTH_MARGIN).findFirst(),
            whole.seconds().stream().map(s -> s * TIME_MARGIN / shards).findFirst());
    return new Quota(share, whole.max(), rule, Stop.TRIALS, whole.errors());
  }

  Optional<Stop> verdict(Tally tally, double elapsed) {
    if (errorsOfAll.isPresent() && tally.trials() >= rule.min() && allHaveTheirErrors(tally)) {
      return Optional.of(Stop.ERRORS);
    }
    return rule.verdict(tally, elapsed).map(stop -> stop == Stop.TRIALS ? atEnd : stop);
  }

  /** Takes the other shards' trials so far to err at the lower limit of this one's rate. */
  private boolean allHaveTheirErrors(Tally tally) {
    long trials = tally.trials();
    double wanted = (double) (errorsOfAll.orElseThrow() - tally.errors());
    long others = Math.min(share.trial(trials), end) - trials;
    return wanted <= 0
        || ((double) tally.errors() * others >= wanted * trials
            && (trials < 4 * CHECK_PERIOD || trials % CHECK_PERIOD == 0)
            && tally.interval(1).low() * others >= wanted);
  }

  /** Guesses how many trials the lane will end with, for the progress line. */
  double expectedTrials(Tally tally, double elapsed) {
    double expected = rule.expectedTrials(tally, elapsed);
    if (errorsOfAll.isEmpty() || tally.errors() == 0) {
      return expected;
    }
    double ofAll = (double) tally.trials() * errorsOfAll.getAsLong() / tally.errors();
    long ofShare = share.before((long) Math.min(ofAll, (double) end));
    return Math.min(expected, (double) Math.max(ofShare, Math.max(rule.min(), tally.trials())));
  }
}
