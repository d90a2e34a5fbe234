package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Codewords in order of weight, best first. A false codeword is mostly made of other users'
 * fragments, which score as well as any. So a fragment's weight is divided among those that use it.
 */
final class CodewordRanking {
  /** Below this mean weight a codeword is taken for noise, which fills the lists' lower ranks. */
  private static final double MIN_WEIGHT = 0.4;

  private record Ranked(List<Integer> codeword, double weight, int sharedFragments) {
    boolean overlaps() {
      return 2 * sharedFragments > codeword.size();
    }
  }

  private final List<FragmentList> lists;
  private final List<Ranked> ranked = new ArrayList<>();

  CodewordRanking(List<FragmentList> lists, List<List<Integer>> codewords) {
    this.lists = lists;
    List<Map<Integer, Integer>> useCounts = new ArrayList<>();
    for (int section = 0; section < lists.size(); section++) {
      Map<Integer, Integer> counts = new HashMap<>();
      for (List<Integer> codeword : codewords) {
        counts.merge(codeword.get(section), 1, Integer::sum);
      }
      useCounts.add(counts);
    }
    for (List<Integer> codeword : codewords) {
      double weight = 0;
      int sharedFragments = 0;
      for (int section = 0; section < lists.size(); section++) {
        int uses = useCounts.get(section).getOrDefault(codeword.get(section), 1);
        weight += lists.get(section).weight(codeword.get(section)) / uses;
        sharedFragments += uses > 1 ? 1 : 0;
      }
      ranked.add(new Ranked(codeword, weight, sharedFragments));
    }
    ranked.sort(Comparator.comparingDouble(codeword -> -codeword.weight));
  }

  List<List<Integer>> codewords() {
    return ranked.stream().map(Ranked::codeword).toList();
  }

  /** Drops the worst codewords in steps, since each removal raises the weights of the others. */
  CodewordRanking best(int count) {
    CodewordRanking rest = this;
    while (rest.ranked.size() > count) {
      int kept = rest.ranked.size() - dropCount(rest.ranked.size() - count);
      rest = new CodewordRanking(lists, rest.codewords().subList(0, kept));
    }
    return rest;
  }

  /** Returns the codewords that are safe to cancel: heavy, and no near copy of a better one. */
  List<List<Integer>> cancellable() {
    return withoutOverlaps().ranked.stream()
        .filter(codeword -> codeword.weight >= MIN_WEIGHT * lists.size())
        .map(Ranked::codeword)
        .toList();
  }

  /** Drops the worst of the codewords that share most of their fragments, until none does. */
  private CodewordRanking withoutOverlaps() {
    CodewordRanking rest = this;
    while (rest.ranked.stream().anyMatch(Ranked::overlaps)) {
      List<Ranked> all = rest.ranked;
      int[] overlapping =
          IntStream.range(0, all.size()).filter(i -> all.get(i).overlaps()).toArray();
      int firstDropped = overlapping[overlapping.length - dropCount(overlapping.length)];
      IntStream kept =
          IntStream.range(0, all.size()).filter(i -> i < firstDropped || !all.get(i).overlaps());
      rest = new CodewordRanking(lists, kept.mapToObj(i -> all.get(i).codeword).toList());
    }
    return rest;
  }

  private static int dropCount(int excess) {
    return Math.max(1, excess / 4);
  }
}
