package org.binsense.store;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.binsense.api.BadInputException;

/**
 * One of several runs that split a descriptor's trials among them.
 *
 * @param index from 1 to {@code count}
 */
public record Shard(int index, int count) {
  /** The one shard of a run that is not split. */
  public static final Shard WHOLE = new Shard(1, 1);

  private static final int MOST = 100_000;
  private static final Pattern FORM = Pattern.compile("(\\d{1,30})/(\\d{1,30})");

  public Shard {
    if (index < 1 || index > count || count > MOST) {
      throw new IllegalArgumentException("there is no shard " + index + "/" + count);
    }
  }

  /**
   * Reads {@code I/N}.
   *
   * @throws BadInputException if that is no shard
   */
  public static Shard parse(String text) {
    Matcher matcher = FORM.matcher(text);
    if (!matcher.matches()) {
      throw new BadInputException(
          "--shard must be I/N, as in 2/8 for the second of eight shards, not '" + text + "'.");
    }
    var index = new BigInteger(matcher.group(1));
    var count = new BigInteger(matcher.group(2));
    if (count.signum() == 0 || count.compareTo(BigInteger.valueOf(MOST)) > 0) {
      throw new BadInputException(
          String.format(Locale.ROOT, "--shard %s: N must be from 1 to %,d.", text, MOST));
    }
    if (index.signum() == 0 || index.compareTo(count) > 0) {
      throw new BadInputException(
          "--shard %s: shards count from 1, so I must be from 1 to %s.".formatted(text, count));
    }
    return new Shard(index.intValue(), count.intValue());
  }

  public boolean isWhole() {
    return count == 1;
  }

  /** Returns its trials at a point. They are the same for all pipelines. */
  public ShardAssignment assignment(SweepPoint point, int redraw) {
    return new ShardAssignment(this, point, redraw);
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
