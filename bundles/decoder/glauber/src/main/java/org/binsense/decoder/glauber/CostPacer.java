package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Prior;

/**
 * Changes course once staying has cost about as much as the change. It counts operations and reads
 * no clock, so a run can be repeated. The unit is that of {@link Columns.Costs}.
 */
final class CostPacer implements Pacer {
  private static final double STEP_COST = 8;
  private static final double CANDIDATE_COST = 20;
  private static final double PRUNING_COST = 4;

  private final Columns.Costs costs;
  private final int length;
  private final double level;

  private boolean skipping;

  /** What the other way of stepping would lately have saved. */
  private double regret;

  private double regretToSkip;
  private double costOfSingleSteps;

  CostPacer(Columns columns, Prior prior) {
    costs = columns.costs();
    length = prior.length();
    // The unlisted bits then take a quarter as many visits as the ones.
    level = Math.max(1, prior.expectedWeight()) / length / 4;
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
        work.candidates() * (skipping ? CANDIDATE_COST : STEP_COST)
            + work.products() * costs.dot()
            + work.spreads() * costs.spread();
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
  public boolean settles(long needless, int pending, int listed) {
    return needless * (CANDIDATE_COST + (pending == 0 ? 0 : costs.dot()))
        > pending * costs.spread() + listed * PRUNING_COST;
  }
}
