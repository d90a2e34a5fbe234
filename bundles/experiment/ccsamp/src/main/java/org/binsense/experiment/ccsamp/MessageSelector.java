package org.binsense.experiment.ccsamp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses messages from stitched codewords. A piece that one chosen message explains is no evidence
 * for another, but may be shared: so a patchwork of other users' pieces falls, and two users who
 * chose the same piece both stay.
 */
final class MessageSelector {
  /**
   * A chosen message.
   *
   * @param logOdds of its having been sent
   * @param lead by how much those exceed the log-odds of its best variant
   */
  record Entry(List<Integer> codeword, double logOdds, double lead) {
    double confidence() {
      return Math.min(logOdds, lead);
    }
  }

  /** A codeword with lower log-odds is not worth a place. */
  private static final double HOPELESS = -8;

  private final CcsAmpFrameConfig frame;
  private final float[][] chances;
  private final int users;
  private final double logActivity;

  /** The log-odds of a codeword before any measurement. */
  private final double logPrior;

  /** How many chosen messages have each piece. */
  private final short[][] claims;

  MessageSelector(CcsAmpFrameConfig frame, float[][] chances, int users) {
    this.frame = frame;
    this.chances = chances;
    this.users = users;
    logActivity = StrictMath.log(frame.activity(users));
    logPrior = StrictMath.log(users) - frame.messageBits() * StrictMath.log(2);
    claims = new short[frame.sections()][frame.pieces()];
  }

  /** Returns the sum of log-chances below which a codeword is hopeless. */
  float floor() {
    return (float) (HOPELESS - logPrior + frame.sections() * logActivity);
  }

  /** Returns at most one message a user, surest first, from codewords that come best first. */
  List<Entry> choose(List<List<Integer>> codewords) {
    List<List<List<Integer>>> families = new ArrayList<>();
    for (List<Integer> codeword : codewords) {
      Optional<List<List<Integer>>> own =
          families.stream().filter(family -> isVariant(codeword, family.get(0))).findFirst();
      if (own.isPresent()) {
        own.get().add(codeword);
      } else if (families.size() < 2 * users && logOdds(codeword) > HOPELESS) {
        families.add(new ArrayList<>(List.of(codeword)));
        claim(codeword, 1);
      }
    }
    List<Entry> entries = new ArrayList<>();
    families.forEach(family -> entries.add(settle(family)));
    entries.sort(Comparator.comparingDouble(Entry::logOdds).reversed());
    return entries.subList(0, Math.min(users, entries.size()));
  }

  /** Picks a family's best again, now that the other families have claimed their pieces. */
  private Entry settle(List<List<Integer>> family) {
    claim(family.get(0), -1);
    List<Integer> best = family.get(0);
    double first = Double.NEGATIVE_INFINITY;
    double second = Double.NEGATIVE_INFINITY;
    for (List<Integer> codeword : family) {
      double logOdds = logOdds(codeword);
      second = Math.max(second, Math.min(first, logOdds));
      if (logOdds > first) {
        first = logOdds;
        best = codeword;
      }
    }
    claim(best, 1);
    return new Entry(best, first, first - second);
  }

  /**
   * Each piece is likelier under this codeword than among the others by its chance over the
   * activity.
   */
  private double logOdds(List<Integer> codeword) {
    double sum = logPrior;
    for (int section = 0; section < chances.length; section++) {
      int piece = codeword.get(section);
      double evidence = TableExpLog.log(chances[section][piece]) - logActivity;
      sum += claims[section][piece] > 0 ? Math.min(0, evidence) : evidence;
    }
    return sum;
  }

  private void claim(List<Integer> codeword, int change) {
    for (int section = 0; section < claims.length; section++) {
      claims[section][codeword.get(section)] += (short) change;
    }
  }

  private static boolean isVariant(List<Integer> one, List<Integer> other) {
    int shared = 0;
    for (int section = 0; section < one.size(); section++) {
      shared += one.get(section).equals(other.get(section)) ? 1 : 0;
    }
    return 2 * shared > one.size();
  }
}
