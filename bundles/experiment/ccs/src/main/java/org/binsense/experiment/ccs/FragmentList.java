package org.binsense.experiment.ccs;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;

/**
 * The fragments that a decoder scored highest in one section, best first.
 *
 * @param weights each fragment's reliability, from 0 at the best score left off the list to 1 at
 *     the score of a typical user. So the scale of a decoder's scores does not matter.
 */
record FragmentList(Map<Integer, Double> weights) {
  /** Keeps the differences of infinite scores finite. */
  private static final double HUGE = 1e300;

  /**
   * Lists up to {@code size} fragments. Those that tie with one left off are left off too: the many
   * zeros of a least-squares solution are no evidence.
   *
   * @param users how many are thought to have sent a fragment
   */
  static FragmentList of(Estimate estimate, int size, int users) {
    if (estimate.status() == Estimate.Status.DIVERGED) {
      return new FragmentList(Map.of());
    }
    double floor = highest(estimate, size + 1);
    List<Integer> listed =
        IntStream.range(0, estimate.length())
            .filter(fragment -> size >= estimate.length() || score(estimate, fragment) > floor)
            .boxed()
            .sorted(Comparator.comparingDouble(fragment -> -score(estimate, fragment)))
            .toList();
    Map<Integer, Double> weights = new LinkedHashMap<>();
    for (int fragment : listed) {
      double typical = score(estimate, listed.get((Math.min(users, listed.size()) - 1) / 2));
      double margin = score(estimate, fragment) - floor;
      weights.put(fragment, margin > 0 ? Math.min(1, margin / (typical - floor)) : 0);
    }
    return new FragmentList(Collections.unmodifiableMap(weights));
  }

  boolean contains(int fragment) {
    return weights.containsKey(fragment);
  }

  double weight(int fragment) {
    return weights.getOrDefault(fragment, 0.0);
  }

  /** Returns the score of this rank, or the lowest, in one pass and without sorting them all. */
  private static double highest(Estimate estimate, int rank) {
    var best = new PriorityQueue<Double>();
    for (int fragment = 0; fragment < estimate.length(); fragment++) {
      double score = score(estimate, fragment);
      if (best.size() < rank) {
        best.add(score);
      } else if (score > best.element()) {
        best.remove();
        best.add(score);
      }
    }
    return best.element();
  }

  private static double score(Estimate estimate, int fragment) {
    return Math.max(-HUGE, Math.min(HUGE, estimate.score(fragment)));
  }
}
