package org.binsense.decoder.glauber;

import java.util.BitSet;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.jspecify.annotations.Nullable;

/**
 * One run of a Gibbs sampler that updates a single bit at each step, from its start to a decision.
 */
abstract class Chain {
  final Problem problem;
  final XoRoShiRo128PlusPlus random;
  long step;

  private final @Nullable StepObserver observer;
  private long nextReport;

  Chain(Problem problem, MatrixColumns columns) {
    if (problem.prior().length() != columns.energies().length
        || problem.measurements().length != columns.rows()) {
      throw new IllegalArgumentException("the problem does not have the size of the matrix");
    }
    this.problem = problem;
    observer = problem.observer().orElse(null);
    // One known generator inlines, whichever kind the problem brings. Its seed must not be all 0.
    random = new XoRoShiRo128PlusPlus(problem.random().nextLong(), problem.random().nextLong() | 1);
  }

  /** Returns the ones of the problem's start, if any, with each known bit at its value. */
  static BitSet initialOnes(Problem problem) {
    Prior prior = problem.prior();
    BitSet ones = problem.start().map(Estimate::ones).orElseGet(BitSet::new);
    boolean noneKnown = prior.isUniform() && Double.isFinite(prior.logOdds(0));
    for (int bit = 0; !noneKnown && bit < prior.length(); bit++) {
      if (Double.isInfinite(prior.logOdds(bit))) {
        ones.set(bit, prior.logOdds(bit) > 0);
      }
    }
    return ones;
  }

  abstract void setVariance(double variance);

  /** Runs until so many steps are done in all. */
  abstract void runTo(long target);

  /** Returns the bits that are 1, not as a copy. */
  abstract BitSet ones();

  /** Returns each bit's log-odds given the rest of the state, not as a copy. */
  abstract double[] logOdds();

  /** Anneals down to this noise variance, runs the rest of the schedule, and decides. */
  final Estimate run(Schedule schedule, Decision decision, double variance) {
    for (int stage = 0; stage < Schedule.STAGES; stage++) {
      if (schedule.end(stage) > step) {
        setVariance(variance * schedule.varianceFactor(stage));
        runTo(schedule.end(stage));
      }
    }
    setVariance(variance);
    Estimate estimate = decision == Decision.AVERAGE ? average(schedule) : conditional(schedule);
    if (observer != null) {
      observer.observe(step, ones());
    }
    return decision == Decision.SAMPLE ? estimate.withOnes(ones()) : estimate;
  }

  /**
   * Shows the present state to the observer for every step before this one that is still due. A
   * chain that jumps over steps thus never stops for an observer.
   */
  final void reportBefore(long end) {
    while (observer != null && nextReport < end) {
      problem.checkCancelled();
      observer.observe(nextReport, ones());
      nextReport += Math.max(1, observer.stride());
    }
  }

  private Estimate conditional(Schedule schedule) {
    runTo(schedule.steps());
    return Estimate.ofLogOdds(logOdds());
  }

  private Estimate average(Schedule schedule) {
    int sweep = problem.prior().length();
    var average = new MarginalAverager(sweep);
    for (long next = schedule.firstAveraged(sweep); next < schedule.steps(); next += sweep) {
      runTo(next);
      average.add(logOdds());
    }
    runTo(schedule.steps());
    return Estimate.ofProbabilities(average.finish(logOdds()));
  }
}
