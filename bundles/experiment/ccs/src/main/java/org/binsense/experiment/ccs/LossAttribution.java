package org.binsense.experiment.ccs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Quantity;
import org.binsense.theory.RandomAccessExperiment;

/** Follows the sent codewords through the receiver's rounds, to say why each lost one was lost. */
final class LossAttribution {
  /** In every round, some section's list lacked the message's fragment. */
  private static final Quantity MISSED_FRAGMENT = new Quantity("missed_piece", "missed piece");

  /** Its fragments were all listed, but the tree decoder pruned its path. */
  private static final Quantity CUT_PATH = new Quantity("cut_path", "search cut at max-paths");

  /** It was found, but other codewords filled the final list. */
  private static final Quantity OUTRANKED = new Quantity("outranked", "outranked");

  static final List<Quantity> CAUSES = List.of(MISSED_FRAGMENT, CUT_PATH, OUTRANKED);

  private final List<List<Integer>> sent;
  private final Set<List<Integer>> genuine;
  private final Set<List<Integer>> listed = new HashSet<>();
  private final Set<List<Integer>> joined = new HashSet<>();
  private int rounds;
  private boolean pruned;

  LossAttribution(List<List<Integer>> sent) {
    this.sent = sent;
    this.genuine = Set.copyOf(sent);
  }

  void recordRound(List<FragmentList> lists, TreeDecoder.SearchResult found) {
    rounds++;
    pruned |= found.pruned();
    for (List<Integer> codeword : sent) {
      if (IntStream.range(0, codeword.size())
          .allMatch(i -> lists.get(i).contains(codeword.get(i)))) {
        listed.add(codeword);
      }
    }
    found.codewords().stream().filter(genuine::contains).forEach(joined::add);
  }

  /** Counts users, so a codeword that two sent is two errors or none. */
  Measures measure(Set<List<Integer>> decoded) {
    List<Quantity> losses =
        sent.stream().filter(codeword -> !decoded.contains(codeword)).map(this::causeOf).toList();
    long falseMessages = decoded.stream().filter(codeword -> !genuine.contains(codeword)).count();
    return RandomAccessExperiment.countLosses(CAUSES, losses)
        .with("false_messages", (double) falseMessages)
        .with("cancellations_made", rounds - 1)
        .with("cut_searches", pruned ? 1 : 0);
  }

  private Quantity causeOf(List<Integer> codeword) {
    if (joined.contains(codeword)) {
      return OUTRANKED;
    }
    return listed.contains(codeword) ? CUT_PATH : MISSED_FRAGMENT;
  }
}
