package org.binsense.experiment.ccs;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.binsense.api.experiment.Measures;

/** Follows the words that were sent through the receiver's rounds, and measures the frame. */
final class LossAttribution {
  private final List<List<Integer>> sent;
  private final Set<List<Integer>> genuine;
  private final Set<List<Integer>> listed = new HashSet<>();
  private final Set<List<Integer>> joined = new HashSet<>();
  private int rounds;
  private boolean cut;

  LossAttribution(List<List<Integer>> sent) {
    this.sent = sent;
    this.genuine = Set.copyOf(sent);
  }

  void note(List<FragmentList> lists, TreeDecoder.Found found) {
    rounds++;
    cut |= found.cut();
    for (List<Integer> word : sent) {
      if (IntStream.range(0, word.size()).allMatch(i -> lists.get(i).contains(word.get(i)))) {
        listed.add(word);
      }
    }
    found.words().stream().filter(genuine::contains).forEach(joined::add);
  }

  /** Counts users, so a word that two sent is two errors or none. */
  Measures measure(Set<List<Integer>> heard) {
    List<LossCause> losses =
        sent.stream().filter(word -> !heard.contains(word)).map(this::blame).toList();
    Measures measures = Measures.ofErrors(losses.size());
    for (LossCause loss : LossCause.values()) {
      measures =
          measures.with(
              loss.quantity().key(), (double) losses.stream().filter(loss::equals).count());
    }
    return measures
        .with(
            "false_messages",
            (double) heard.stream().filter(word -> !genuine.contains(word)).count())
        .with("cancellations_made", rounds - 1)
        .with("cut_searches", cut ? 1 : 0);
  }

  private LossCause blame(List<Integer> word) {
    if (joined.contains(word)) {
      return LossCause.OUTRANKED;
    }
    return listed.contains(word) ? LossCause.CUT_PATH : LossCause.MISSED_PIECE;
  }
}
