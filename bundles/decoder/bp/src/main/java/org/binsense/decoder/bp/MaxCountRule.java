package org.binsense.decoder.bp;

import org.binsense.api.decoder.Problem;

/**
 * Exact max-product messages for a row of a 0/1 matrix. The best way to have c ones is to take the
 * c likeliest bits (Tarlow, Givoni and Zemel, 2010), so only the likeliest few need be ranked.
 */
final class MaxCountRule implements FactorRule {
  private final CountLikelihood likelihood;

  /** The positions of the likeliest bits, best first. */
  private final int[] likeliest;

  MaxCountRule(FactorGraph graph) {
    likelihood = new CountLikelihood(graph);
    likeliest = new int[graph.longestRow];
  }

  @Override
  public void begin(Problem problem) {
    likelihood.begin(problem);
  }

  @Override
  public void update(FactorWorkspace row) {
    int favoured = 0;
    for (int place = 0; place < row.degree; place++) {
      favoured += row.extrinsic[place] > 0 ? 1 : 0;
    }
    // Past both of these counts a further one loses on both its belief and the likelihood.
    int ranked = Math.min(row.degree, Math.max(favoured, likelihood.best(row.index)) + 2);
    rankLikeliest(row, ranked);
    float toOthers = message(row, ranked, ranked);
    for (int place = 0; place < row.degree; place++) {
      row.messages[place] = toOthers;
    }
    for (int rank = 0; rank < ranked; rank++) {
      row.messages[likeliest[rank]] = message(row, ranked, rank);
    }
  }

  private void rankLikeliest(FactorWorkspace row, int ranked) {
    for (int place = 0; place < row.degree; place++) {
      int rank = Math.min(place, ranked);
      for (; rank > 0 && row.extrinsic[likeliest[rank - 1]] < row.extrinsic[place]; rank--) {
        if (rank < ranked) {
          likeliest[rank] = likeliest[rank - 1];
        }
      }
      if (rank < ranked) {
        likeliest[rank] = place;
      }
    }
  }

  /**
   * The log-likelihood is concave, so the other bits join, best first, while each gains. A one at
   * the receiver then either adds to their count or takes the place of the last to join.
   */
  private float message(FactorWorkspace row, int ranked, int receiver) {
    int count = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int rank = 0; rank < ranked; rank++) {
      float extrinsic = row.extrinsic[likeliest[rank]];
      if (rank != receiver && extrinsic + likelihood.logStep(row.index, count) > 0) {
        last = extrinsic;
        count++;
      }
    }
    return FactorRule.clip(Math.max(likelihood.logStep(row.index, count), -last));
  }
}
