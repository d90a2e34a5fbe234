package org.binsense.experiment.ccsamp;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.binsense.api.experiment.Trial;
import org.binsense.experiment.ccsamp.MessageSelector.Entry;

/** Runs the turbo loop, stitches, and repeats after successive interference cancellation. */
record Receiver(
    int iterations,
    PriorUpdateRule feedback,
    Stitching stitching,
    int maxPaths,
    int cancellations) {
  /**
   * The result of decoding a frame.
   *
   * @param list at most one codeword a user
   * @param pruned whether a search lost likely paths, or the last lost any and left the list short
   */
  record DecodedFrame(Set<List<Integer>> list, int iterations, int cancellations, boolean pruned) {}

  /** Cancelling a message needs these log-odds, and this margin over its best variant. */
  private static final double CANCEL_LOG_ODDS = 3;

  /**
   * Only this fraction of the list is cancelled in a round. Its tail holds false codewords mixed
   * from two users whose own paths the search lost, and a wrong cancellation is never undone.
   */
  private static final double CANCEL_FRACTION = 0.75;

  /** A path above this score is likely. Noise always gives more unlikely ones than fit the beam. */
  private static final float LIKELY_SCORE = -3;

  DecodedFrame receive(Trial trial, List<SectionGroup> groups, OuterCode code) {
    var loop = new TurboLoop(trial, groups, code, feedback);
    Set<List<Integer>> list = new HashSet<>();
    int users = code.frame().users();
    boolean pruned = false;
    for (int round = 0; ; round++) {
      SectionBeliefs beliefs = loop.run(users, iterations);
      var selector = new MessageSelector(code.frame(), beliefs.probabilities, users);
      // Checks too weak for so many users put the floor above 0. Search anyway; it will be pruned.
      float floor = Math.min(selector.floor(), LIKELY_SCORE);
      Stitcher.SearchResult found =
          new Stitcher(code, beliefs, users, maxPaths, stitching).search(floor);
      pruned |= found.dropped() > LIKELY_SCORE;
      List<Entry> entries = selector.choose(found.codewords());
      List<List<Integer>> cancelled = toCancel(entries, users);
      if (round == cancellations
          || cancelled.isEmpty()
          || cancelled.size() == users
          || isComplete(entries, users)) {
        entries.forEach(entry -> list.add(entry.codeword()));
        pruned |= found.pruned() && entries.size() < users;
        return new DecodedFrame(list, loop.iterations(), round, pruned);
      }
      list.addAll(cancelled);
      groups.forEach(group -> group.cancel(cancelled));
      users -= cancelled.size();
    }
  }

  private static List<List<Integer>> toCancel(List<Entry> entries, int users) {
    List<Entry> head = entries.subList(0, (int) Math.ceil(CANCEL_FRACTION * entries.size()));
    List<List<Integer>> cancelled = above(head, Entry::confidence);
    // If the list is short and nothing else can be cancelled, a variant may be a second user.
    return cancelled.isEmpty() && entries.size() < users ? above(head, Entry::logOdds) : cancelled;
  }

  private static List<List<Integer>> above(List<Entry> entries, ToDoubleFunction<Entry> measure) {
    return entries.stream()
        .filter(entry -> measure.applyAsDouble(entry) > CANCEL_LOG_ODDS)
        .map(Entry::codeword)
        .toList();
  }

  private static boolean isComplete(List<Entry> entries, int users) {
    return entries.size() == users
        && entries.stream().allMatch(entry -> entry.confidence() > 2 * CANCEL_LOG_ODDS);
  }
}
