package org.binsense.experiment.ccsamp;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.binsense.api.experiment.Trial;

/** The base station: it exchanges, stitches, takes the surest messages out, and starts again. */
record Receiver(
    int turns, PriorUpdateRule feedback, Stitching stitching, int maxPaths, int cancellations) {
  /**
   * What came of a frame.
   *
   * @param list at most one codeword a user
   * @param cut whether a search dropped likely paths, or the last dropped any and left places empty
   */
  record Heard(Set<List<Integer>> list, int turns, int cancellations, boolean cut) {}

  /** A message is taken out only with these log-odds, over nothing and over its best variant. */
  private static final double SURE = 3;

  /**
   * Only this share of the list is taken out in a round. Its tail holds patchworks of two users
   * whose own paths the search lost, and a wrong message that is taken out is never put right.
   */
  private static final double SHARE = 0.75;

  /**
   * A path above this score is likely. Noise always offers more unlikely ones than there is room
   * for.
   */
  private static final float LIKELY = -3;

  Heard receive(Trial trial, List<SectionGroup> blocks, OuterCode code) {
    var exchange = new TurboLoop(trial, blocks, code, feedback);
    Set<List<Integer>> list = new HashSet<>();
    int users = code.frame().users();
    boolean cut = false;
    for (int round = 0; ; round++) {
      SectionBeliefs evidence = exchange.run(users, turns);
      var shortlist = new MessageSelector(code.frame(), evidence.chances, users);
      // Checks too weak for so many users put the floor above 0. Search anyway, and say it was cut.
      float floor = Math.min(shortlist.floor(), LIKELY);
      Stitcher.Found found = new Stitcher(code, evidence, users, maxPaths, stitching).search(floor);
      cut |= found.dropped() > LIKELY;
      List<MessageSelector.Entry> entries = shortlist.choose(found.codewords());
      List<List<Integer>> sure = toTakeOut(entries, users);
      if (round == cancellations
          || sure.isEmpty()
          || sure.size() == users
          || isSettled(entries, users)) {
        entries.forEach(entry -> list.add(entry.codeword()));
        cut |= found.cut() && entries.size() < users;
        return new Heard(list, exchange.turnsTaken(), round, cut);
      }
      list.addAll(sure);
      blocks.forEach(block -> block.cancel(sure));
      users -= sure.size();
    }
  }

  private static List<List<Integer>> toTakeOut(List<MessageSelector.Entry> entries, int users) {
    List<MessageSelector.Entry> head = entries.subList(0, (int) Math.ceil(SHARE * entries.size()));
    List<List<Integer>> sure = above(head, MessageSelector.Entry::confidence);
    // If places are left and nothing else can go, a close variant may be a second user.
    return sure.isEmpty() && entries.size() < users
        ? above(head, MessageSelector.Entry::logOdds)
        : sure;
  }

  private static List<List<Integer>> above(
      List<MessageSelector.Entry> entries, ToDoubleFunction<MessageSelector.Entry> measure) {
    return entries.stream()
        .filter(entry -> measure.applyAsDouble(entry) > SURE)
        .map(MessageSelector.Entry::codeword)
        .toList();
  }

  private static boolean isSettled(List<MessageSelector.Entry> entries, int users) {
    return entries.size() == users
        && entries.stream().allMatch(entry -> entry.confidence() > 2 * SURE);
  }
}
