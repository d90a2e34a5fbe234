package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Trial;
import org.binsense.theory.RandomAccessExperiment;

/** Lists fragments, joins them, and repeats after successive interference cancellation. */
record Receiver(
    CcsFrameConfig frame, Link link, TreeDecoder decoder, int listSize, int cancellations) {
  /** Sections are decoded in batches of at most this many columns together, to bound memory. */
  private static final int BATCH_COLUMNS = 1 << ParityProfile.MAX_SECTION_BITS;

  /**
   * Returns at most k codewords.
   *
   * @param received each section's measurements
   * @param observer is shown the lists and the search of each round
   */
  Set<List<Integer>> receive(
      Trial trial,
      List<double[]> received,
      BiConsumer<List<FragmentList>, TreeDecoder.SearchResult> observer) {
    // A codeword that two users sent is found again in the next round, and so cancelled twice.
    List<List<Integer>> cancelled = new ArrayList<>();
    // The best-ranked codewords of each round, cancelled or not; the latest round comes first.
    List<List<Integer>> ranked = new ArrayList<>();
    for (int round = 0; round <= cancellations && cancelled.size() < frame.users(); round++) {
      List<FragmentList> lists = listFragments(trial, received, cancelled);
      TreeDecoder.SearchResult found = decoder.search(lists);
      observer.accept(lists, found);
      CodewordRanking best =
          new CodewordRanking(lists, found.codewords()).best(frame.users() - cancelled.size());
      ranked.addAll(0, best.codewords());
      List<List<Integer>> cancellable = best.cancellable();
      if (cancellable.isEmpty()) {
        break;
      }
      cancelled.addAll(cancellable);
    }
    return Stream.concat(cancelled.stream(), ranked.stream())
        .distinct()
        .limit(frame.users())
        .collect(Collectors.toSet());
  }

  private List<FragmentList> listFragments(
      Trial trial, List<double[]> received, List<List<Integer>> cancelled) {
    int users = frame.users() - cancelled.size();
    int fragments = frame.profile().fragments();
    var channel = new Channel.Gaussian(frame.sigma(link));
    double activity = RandomAccessExperiment.activity(users, frame.profile().sectionBits());
    Prior prior = Prior.uniform(fragments, activity);
    List<FragmentList> lists = new ArrayList<>();
    while (lists.size() < received.size()) {
      List<Problem> problems = new ArrayList<>();
      int end = Math.min(received.size(), lists.size() + BATCH_COLUMNS / fragments);
      for (int section = lists.size(); section < end; section++) {
        double[] y = residual(received.get(section), cancelled, section);
        problems.add(Problem.of(y, channel, prior));
      }
      for (Estimate estimate :
          link.decodeAll(Collections.nCopies(problems.size(), trial), problems)) {
        lists.add(FragmentList.of(estimate, listSize, users));
      }
    }
    return lists;
  }

  private double[] residual(double[] received, List<List<Integer>> cancelled, int section) {
    if (cancelled.isEmpty()) {
      return received;
    }
    double[] residual = frame.signal(link, cancelled, section);
    Arrays.setAll(residual, row -> received[row] - residual[row]);
    return residual;
  }
}
