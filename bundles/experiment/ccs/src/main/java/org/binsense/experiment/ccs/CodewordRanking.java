package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Words in order of the evidence that is theirs alone, best first. A false word is mostly made of
 * other users' pieces, which score as well as any. So the words that claim a piece share its
 * weight.
 */
final class CodewordRanking {
  /** Below this mean weight a word is taken for noise, which fills the lists' lower ranks. */
  private static final double MIN_WEIGHT = 0.4;

  private record Ranked(List<Integer> word, double share, int sharedPieces) {
    boolean overlaps() {
      return 2 * sharedPieces > word.size();
    }
  }

  private final List<FragmentList> lists;
  private final List<Ranked> ranked = new ArrayList<>();

  CodewordRanking(List<FragmentList> lists, List<List<Integer>> words) {
    this.lists = lists;
    List<Map<Integer, Integer>> claims = new ArrayList<>();
    for (int section = 0; section < lists.size(); section++) {
      Map<Integer, Integer> ofPiece = new HashMap<>();
      for (List<Integer> word : words) {
        ofPiece.merge(word.get(section), 1, Integer::sum);
      }
      claims.add(ofPiece);
    }
    for (List<Integer> word : words) {
      double share = 0;
      int sharedPieces = 0;
      for (int section = 0; section < lists.size(); section++) {
        int claimants = claims.get(section).getOrDefault(word.get(section), 1);
        share += lists.get(section).weight(word.get(section)) / claimants;
        sharedPieces += claimants > 1 ? 1 : 0;
      }
      ranked.add(new Ranked(word, share, sharedPieces));
    }
    ranked.sort(Comparator.comparingDouble(word -> -word.share));
  }

  List<List<Integer>> words() {
    return ranked.stream().map(Ranked::word).toList();
  }

  /** Drops the worst words in steps, as each that goes leaves more to its rivals. */
  CodewordRanking best(int count) {
    CodewordRanking rest = this;
    while (rest.ranked.size() > count) {
      int kept = rest.ranked.size() - step(rest.ranked.size() - count);
      rest = new CodewordRanking(lists, rest.words().subList(0, kept));
    }
    return rest;
  }

  /** Returns the words that are safe to cancel: well heard, and no variant of a better one. */
  List<List<Integer>> sure() {
    return apart().ranked.stream()
        .filter(word -> word.share >= MIN_WEIGHT * lists.size())
        .map(Ranked::word)
        .toList();
  }

  /** Drops the worst of the words that share most of their pieces, until none does. */
  private CodewordRanking apart() {
    CodewordRanking rest = this;
    while (rest.ranked.stream().anyMatch(Ranked::overlaps)) {
      List<Ranked> all = rest.ranked;
      int[] places = IntStream.range(0, all.size()).filter(i -> all.get(i).overlaps()).toArray();
      int firstDropped = places[places.length - step(places.length)];
      rest =
          new CodewordRanking(
              lists,
              IntStream.range(0, all.size())
                  .filter(i -> i < firstDropped || !all.get(i).overlaps())
                  .mapToObj(i -> all.get(i).word)
                  .toList());
    }
    return rest;
  }

  private static int step(int excess) {
    return Math.max(1, excess / 4);
  }
}
