package org.binsense.experiment.ccsamp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Chooses messages from stitched codewords. A fragment of one chosen message is no evidence for
 * another, but may be shared. So a false codeword made of other users' fragments is rejected, and
 * two users who chose the same fragment are both kept. Variants are codewords that agree in most
 * sections.
 */
final class MessageSelector {
  /** A chosen message, its log-odds, and their margin over those of its best variant. */
  record Entry(List<Integer> codeword, double logOdds, double margin) {
    double confidence() {
      return Math.min(logOdds, margin);
    }
  }

  /** A codeword with lower log-odds is not listed. */
  private static final double MIN_LOG_ODDS = -8;

  private final CcsAmpFrameConfig frame;
  private final float[][] probabilities;
  private final int users;
  private final double logActivity;

  /** The log-odds of a codeword before any measurement. */
  private final double logPrior;

  /** How many chosen messages have each fragment. */
  private final short[][] useCounts;

  MessageSelector(CcsAmpFrameConfig frame, float[][] probabilities, int users) {
    this.frame = frame;
    this.probabilities = probabilities;
    this.users = users;
    logActivity = StrictMath.log(frame.activity(users));
    logPrior = StrictMath.log(users) - frame.messageBits() * StrictMath.log(2);
    useCounts = new short[frame.sections()][frame.fragments()];
  }

  /** Returns the sum of log-probabilities below which a codeword is not listed. */
  float floor() {
    return (float) (MIN_LOG_ODDS - logPrior + frame.sections() * logActivity);
  }

  /** Returns at most one message a user, likeliest first, from codewords that come best first. */
  List<Entry> choose(List<List<Integer>> codewords) {
    List<List<List<Integer>>> variantGroups = new ArrayList<>();
    for (List<Integer> codeword : codewords) {
      Optional<List<List<Integer>>> own =
          variantGroups.stream()
              .filter(variants -> isVariant(codeword, variants.get(0)))
              .findFirst();
      if (own.isPresent()) {
        own.get().add(codeword);
      } else if (variantGroups.size() < 2 * users && logOdds(codeword) > MIN_LOG_ODDS) {
        variantGroups.add(new ArrayList<>(List.of(codeword)));
        addUses(codeword, 1);
      }
    }
    List<Entry> entries = new ArrayList<>();
    variantGroups.forEach(variants -> entries.add(reselect(variants)));
    entries.sort(Comparator.comparingDouble(Entry::logOdds).reversed());
    return entries.subList(0, Math.min(users, entries.size()));
  }

  /** Picks the best of a group of variants again, given the fragments that other groups use. */
  private Entry reselect(List<List<Integer>> variants) {
    addUses(variants.get(0), -1);
    List<Integer> best = variants.get(0);
    double first = Double.NEGATIVE_INFINITY;
    double second = Double.NEGATIVE_INFINITY;
    for (List<Integer> codeword : variants) {
      double logOdds = logOdds(codeword);
      second = Math.max(second, Math.min(first, logOdds));
      if (logOdds > first) {
        first = logOdds;
        best = codeword;
      }
    }
    addUses(best, 1);
    return new Entry(best, first, first - second);
  }

  /** A fragment's likelihood ratio for this codeword is its probability over the activity. */
  private double logOdds(List<Integer> codeword) {
    double sum = logPrior;
    for (int section = 0; section < probabilities.length; section++) {
      int fragment = codeword.get(section);
      double llr = TableExpLog.log(probabilities[section][fragment]) - logActivity;
      sum += useCounts[section][fragment] > 0 ? Math.min(0, llr) : llr;
    }
    return sum;
  }

  private void addUses(List<Integer> codeword, int change) {
    for (int section = 0; section < useCounts.length; section++) {
      useCounts[section][codeword.get(section)] += (short) change;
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
