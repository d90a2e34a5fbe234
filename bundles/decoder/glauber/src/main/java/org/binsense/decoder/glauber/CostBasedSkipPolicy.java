package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Prior;

/**
 * Changes course once staying has cost about as much as the change. It counts operations and reads
 * no clock, so a run can be repeated. The unit is that of {@link Columns.Costs}.
 */
final class CostBasedSkipPolicy implements SkipPolicy {
  // These were tuned by timing at the paper's size; the optimum is flat.
  private static final double STEP_COST = 20;
  private static final double CANDIDATE_COST = 36;
  private static final double PRUNING_COST = 10;

  /** What a visit and a doubt suggest that loose bounds will cost, if they stay. */
  private static final double WASTE_PER_VISIT = 6;

  private static final double WASTE_PER_DOUBT = 1200;

  private final Columns.Costs costs;
  private final int length;
  private final double level;

  private boolean skipping;

  /** What the other way of stepping would lately have saved. */
  private double regret;

  private double regretToSkip;
  private double costOfSingleSteps;

  CostBasedSkipPolicy(Columns columns, Prior prior) {
    costs = columns.costs();
    length = prior.length();
    // The unlisted bits then take k/3 visits in every M steps.
    level = Math.max(1, prior.expectedWeight()) / length / 3;
    regretToSkip = costs.correlate() / 8;
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public long span() {
    return Math.max(64, length / 4);
  }

  @Override
  public boolean skipsNextSpan(Work work) {
    double spent =
        work.visits() * (skipping ? CANDIDATE_COST : STEP_COST)
            + work.products() * costs.dot()
            + work.spreads() * costs.spread()
            + work.rebuilds() * costs.correlate();
    if (!skipping) {
      costOfSingleSteps = spent;
    }
    double otherwise = skipping ? costOfSingleSteps : work.flips() * costs.spread();
    regret = Math.max(0, regret + spent - otherwise);
    if (regret > (skipping ? costs.correlate() : regretToSkip)) {
      // Each failed try at skipping makes the next one wait longer.
      regretToSkip *= skipping ? 4 : 1;
      skipping = !skipping;
      regret = 0;
    }
    return skipping;
  }

  @Override
  public boolean settles(long visits, long doubts, int pending, int listed) {
    double waste = visits * WASTE_PER_VISIT + doubts * WASTE_PER_DOUBT;
    return waste > Math.min(pending * costs.spread(), costs.correlate()) + listed * PRUNING_COST;
  }
}
