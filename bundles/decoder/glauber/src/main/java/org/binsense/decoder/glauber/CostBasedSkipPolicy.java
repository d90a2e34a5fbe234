package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Prior;

/**
 * Switches between single steps and skipping once the present way has cost about as much extra as
 * the switch would. It counts operations and reads no clock, so a run can be repeated. The unit is
 * that of {@link MatrixColumns.Costs}.
 */
final class CostBasedSkipPolicy implements SkipPolicy {
  // These were tuned by timing at the paper's size; the optimum is flat.
  private static final double STEP_COST = 20;
  private static final double VISIT_COST = 36;
  private static final double PRUNING_COST = 10;

  /** The further work that each visit and each exact test predicts, if the bounds stay loose. */
  private static final double WASTE_PER_VISIT = 6;

  private static final double WASTE_PER_EXACT_TEST = 1200;

  private final MatrixColumns.Costs costs;
  private final int length;
  private final double epsilon;

  private boolean skipping;

  /** What the other way of stepping would lately have saved. */
  private double excessCost;

  private double excessCostToSkip;
  private double costOfSingleSteps;

  CostBasedSkipPolicy(MatrixColumns columns, Prior prior) {
    costs = columns.costs();
    length = prior.length();
    // The bits that are not candidates then take k/3 visits in every M steps.
    epsilon = Math.max(1, prior.expectedWeight()) / length / 3;
    excessCostToSkip = costs.correlate() / 8;
  }

  @Override
  public double epsilon() {
    return epsilon;
  }

  @Override
  public long span() {
    return Math.max(64, length / 4);
  }

  @Override
  public boolean skipsNextSpan(Work work) {
    double spent =
        work.visits() * (skipping ? VISIT_COST : STEP_COST)
            + work.products() * costs.dot()
            + work.propagations() * costs.propagate()
            + work.rebuilds() * costs.correlate();
    if (!skipping) {
      costOfSingleSteps = spent;
    }
    double alternative = skipping ? costOfSingleSteps : work.flips() * costs.propagate();
    excessCost = Math.max(0, excessCost + spent - alternative);
    if (excessCost > (skipping ? costs.correlate() : excessCostToSkip)) {
      // Each failed try at skipping makes the next one wait longer.
      excessCostToSkip *= skipping ? 4 : 1;
      skipping = !skipping;
      excessCost = 0;
    }
    return skipping;
  }

  @Override
  public boolean shouldFlush(long visits, long exactTests, int pending, int candidates) {
    double waste = visits * WASTE_PER_VISIT + exactTests * WASTE_PER_EXACT_TEST;
    return waste
        > Math.min(pending * costs.propagate(), costs.correlate()) + candidates * PRUNING_COST;
  }
}
