package org.binsense.decoder.bp;

import org.binsense.api.decoder.Estimate;

/**
 * Starts from an earlier estimate. That estimate has seen the measurements, so as a prior it would
 * count them twice. It enters as the first messages instead, which the rows then replace.
 */
final class WarmStart {
  /** The log-odds by which a hard decision moves a bit past even odds, or below its prior. */
  private static final double DECISION_LLR = 3;

  /** The same for a probability, at most: the estimate may be sure and wrong. */
  private static final double MAX_START_LLR = 8;

  private WarmStart() {}

  /** Moves beliefs that hold the priors to the estimate, in equal messages on each bit's edges. */
  static void apply(Estimate start, FactorGraph graph, float[] beliefs, float[] toBit) {
    if (start.status() == Estimate.Status.DIVERGED) {
      return;
    }
    int[] degrees = new int[graph.bits];
    for (int bit : graph.bitOfEdge) {
      degrees[bit]++;
    }
    var ones = start.ones();
    double limit = start.hasProbabilities() ? MAX_START_LLR : DECISION_LLR;
    float[] perEdge = new float[graph.bits];
    for (int bit = 0; bit < graph.bits; bit++) {
      float prior = beliefs[bit];
      if (degrees[bit] > 0 && Float.isFinite(prior)) {
        double lowest = Math.min(prior, 0) - limit;
        double highest = Math.max(prior, 0) + limit;
        double wanted =
            start.hasProbabilities() ? start.logOdds(bit) : ones.get(bit) ? highest : lowest;
        float shift = FactorRule.clip(Math.max(lowest, Math.min(highest, wanted)) - prior);
        perEdge[bit] = shift / degrees[bit];
        beliefs[bit] += shift;
      }
    }
    for (int edge = 0; edge < toBit.length; edge++) {
      toBit[edge] = perEdge[graph.bitOfEdge[edge]];
    }
  }
}
