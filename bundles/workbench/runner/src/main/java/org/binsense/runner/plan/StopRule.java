package org.binsense.runner.plan;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.binsense.stats.ErrorStatistics;
import org.binsense.stats.Interval;
import org.binsense.store.StopReason;

/**
 * When a point has had enough trials. It is asked after each trial in order of number, so only the
 * limit on time can depend on the machine or its threads.
 *
 * @param min holds back the rules on errors and width, not those on trials and time
 */
public record StopRule(
    long min, long max, OptionalLong errors, OptionalDouble width, OptionalDouble seconds) {
  /** An interval costs more than a tiny trial, so the width is looked at only this often. */
  private static final int WIDTH_CHECK_PERIOD = 25;

  public static StopRule exactly(long trials) {
    return new StopRule(
        trials, trials, OptionalLong.empty(), OptionalDouble.empty(), OptionalDouble.empty());
  }

  public Optional<StopReason> stopReason(ErrorStatistics counts, double elapsed) {
    long trials = counts.trials();
    if (trials >= min && errors.isPresent() && counts.errors() >= errors.getAsLong()) {
      return Optional.of(StopReason.ERRORS);
    }
    if (trials >= min
        && width.isPresent()
        && trials % WIDTH_CHECK_PERIOD == 0
        && relativeWidth(counts) <= width.getAsDouble()) {
      return Optional.of(StopReason.WIDTH);
    }
    if (trials >= max) {
      return Optional.of(StopReason.TRIALS);
    }
    return seconds.isPresent() && elapsed >= seconds.getAsDouble()
        ? Optional.of(StopReason.TIME)
        : Optional.empty();
  }

  /** Guesses how many trials the point will end with, for the progress line. */
  public double expectedTrials(ErrorStatistics counts, double elapsed) {
    double trials = (double) counts.trials();
    double expected = (double) max;
    if (errors.isPresent() && counts.errors() > 0) {
      expected =
          Math.min(expected, Math.max((double) min, trials * errors.getAsLong() / counts.errors()));
    }
    if (width.isPresent() && counts.errors() > 0) {
      double excess = relativeWidth(counts) / width.getAsDouble();
      expected = Math.min(expected, Math.max((double) min, trials * excess * excess));
    }
    if (seconds.isPresent() && elapsed > 0) {
      expected = Math.min(expected, trials * seconds.getAsDouble() / elapsed);
    }
    return Math.max(expected, trials);
  }

  private static double relativeWidth(ErrorStatistics counts) {
    Interval interval = counts.interval(1);
    return (interval.high() - interval.low()) / interval.estimate();
  }
}
