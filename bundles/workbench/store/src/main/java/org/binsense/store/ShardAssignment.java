package org.binsense.store;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;

/**
 * The trials of one point that fall to one shard. Stored shards need this, so it may not change.
 *
 * <p>Trials are assigned in rounds, in which each shard gets one block of consecutive trials.
 * Blocks start at one trial and stay a small fraction of what a shard has had, so the shards have
 * about equally many wherever the point ends. They grow into whole matrices, so that few are drawn
 * twice.
 */
public final class ShardAssignment {
  /** Beyond the most trials that a point may have, and small enough to multiply by any N. */
  private static final long HORIZON = 1L << 44;

  /** By {@code redraw}, how many trials a shard has had before each round. */
  private static final Map<Integer, long[]> ROUNDS = new ConcurrentHashMap<>();

  private final int shards;
  private final int rotation;
  private final int slot;
  private final long[] rounds;

  ShardAssignment(Shard shard, SweepPoint point, int redraw) {
    shards = shard.count();
    // The first shard of a round differs by point, so that leftover trials spread over all of them.
    rotation = (int) Long.remainderUnsigned(scramble(point.values().hashCode()), shards);
    slot = (shard.index() - 1 + rotation) % shards;
    rounds =
        shard.isWhole()
            ? new long[] {0, HORIZON}
            : ROUNDS.computeIfAbsent(redraw, ShardAssignment::rounds);
  }

  private static long[] rounds(int redraw) {
    return LongStream.iterate(0, had -> had < HORIZON, had -> afterRound(had, redraw)).toArray();
  }

  private static long afterRound(long had, int redraw) {
    long end = had + Math.max(Math.max(1, Math.min(had / 8, 32)), had / 32);
    long lastRedraw = end - end % redraw;
    return lastRedraw > had ? lastRedraw : end;
  }

  /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
  private static long scramble(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }

  /** Returns the number of the trial that the shard does after so many others. */
  public long trial(long position) {
    int round = roundAfter(position);
    return start(round) + position - rounds[round];
  }

  /** Returns how many of the shard's trials have a lower number. */
  public long before(long trial) {
    int round = roundAfter(trial / shards);
    return rounds[round] + Math.max(0, Math.min(block(round), trial - start(round)));
  }

  /** Returns the shard's first trial that has at least this number. */
  public long from(long trial) {
    return trial(before(trial));
  }

  public boolean owns(long trial) {
    return from(trial) == trial;
  }

  /** Returns the index of the shard, this or another, that a trial falls to. */
  public int owner(long trial) {
    int round = roundAfter(trial / shards);
    return Math.floorMod((trial - rounds[round] * shards) / block(round) - rotation, shards) + 1;
  }

  /** Returns the end of the block that a trial is in, whoever owns it. */
  public long blockEnd(long trial) {
    int round = roundAfter(trial / shards);
    return trial + block(round) - (trial - rounds[round] * shards) % block(round);
  }

  private int roundAfter(long had) {
    int found = Arrays.binarySearch(rounds, had);
    return found >= 0 ? found : -found - 2;
  }

  private long start(int round) {
    return rounds[round] * shards + slot * block(round);
  }

  private long block(int round) {
    return rounds[round + 1] - rounds[round];
  }
}
