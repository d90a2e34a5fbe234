package org.binsense.experiment.ccs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Trial;

/** The base station: it lists pieces, joins them, takes the words out, and starts again. */
record Receiver(
    CcsFrameConfig frame, Link link, TreeDecoder decoder, int listSize, int cancellations) {
  /** Sections are decoded in batches of at most this many columns together, to bound memory. */
  private static final int BATCH_COLUMNS = 1 << ParityProfile.MAX_SECTION_BITS;

  /**
   * Returns at most k words.
   *
   * @param received each section's measurements
   * @param observer is shown the lists and the search of each round
   */
  Set<List<Integer>> receive(
      Trial trial,
      List<double[]> received,
      BiConsumer<List<FragmentList>, TreeDecoder.Found> observer) {
    // A word that two users sent is found again in the next round, and so taken out twice.
    List<List<Integer>> takenOut = new ArrayList<>();
    // What rounds ranked well, whether or not it was taken out; the latest round comes first.
    List<List<Integer>> ranked = new ArrayList<>();
    for (int round = 0; round <= cancellations && takenOut.size() < frame.users(); round++) {
      List<FragmentList> lists = listen(trial, received, takenOut);
      TreeDecoder.Found found = decoder.search(lists);
      observer.accept(lists, found);
      CodewordRanking best =
          new CodewordRanking(lists, found.words()).best(frame.users() - takenOut.size());
      ranked.addAll(0, best.words());
      List<List<Integer>> sure = best.sure();
      if (sure.isEmpty()) {
        break;
      }
      takenOut.addAll(sure);
    }
    return Stream.concat(takenOut.stream(), ranked.stream())
        .distinct()
        .limit(frame.users())
        .collect(Collectors.toSet());
  }

  private List<FragmentList> listen(
      Trial trial, List<double[]> received, List<List<Integer>> takenOut) {
    int users = frame.users() - takenOut.size();
    int pieces = frame.profile().pieces();
    var channel = new Channel.Gaussian(frame.sigma(link));
    Prior prior = Prior.uniform(pieces, -StrictMath.expm1(users * StrictMath.log1p(-1.0 / pieces)));
    List<FragmentList> lists = new ArrayList<>();
    while (lists.size() < received.size()) {
      List<Problem> problems =
          IntStream.range(lists.size(), received.size())
              .limit(BATCH_COLUMNS / pieces)
              .mapToObj(
                  section ->
                      Problem.of(rest(received.get(section), takenOut, section), channel, prior))
              .toList();
      for (Estimate estimate :
          link.decodeAll(Collections.nCopies(problems.size(), trial), problems)) {
        lists.add(FragmentList.of(estimate, listSize, users));
      }
    }
    return lists;
  }

  private double[] rest(double[] received, List<List<Integer>> takenOut, int section) {
    if (takenOut.isEmpty()) {
      return received;
    }
    double[] rest = frame.signal(link, takenOut, section);
    Arrays.setAll(rest, row -> received[row] - rest[row]);
    return rest;
  }
}
