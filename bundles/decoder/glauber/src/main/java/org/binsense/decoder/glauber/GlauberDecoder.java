package org.binsense.decoder.glauber;

import java.util.Arrays;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;

/** Takes a chain through its schedule and makes the decision. */
final class GlauberDecoder implements Decoder {
  /** The least noise variance, over a column's mean energy. It stands in for σ = 0. */
  private static final double QUIETEST = 1e-10;

  private final Columns columns;
  private final Schedule schedule;
  private final Decision decision;
  private final SkipPolicy.Factory pacers;
  private final double leastVariance;
  private final State state;
  private final FlipCandidateFilter screen;

  GlauberDecoder(Columns columns, Schedule schedule, Decision decision, SkipPolicy.Factory pacers) {
    this.columns = columns;
    this.schedule = schedule;
    this.decision = decision;
    this.pacers = pacers;
    double meanEnergy = Arrays.stream(columns.energies()).average().orElseThrow();
    leastVariance = Math.max(QUIETEST * meanEnergy, Double.MIN_NORMAL);
    state = new State(columns);
    screen = new FlipCandidateFilter(columns, state);
  }

  @Override
  public Estimate decode(Problem problem) {
    if (!handles(problem.channel())) {
      throw new UnsuitableException("glauber needs the Gaussian channel, not " + problem.channel());
    }
    double variance = Math.max(problem.sigma() * problem.sigma(), leastVariance);
    state.reset(problem);
    var reporter = new StepReporter(problem, state);
    var chain =
        new Chain(problem, state, screen, pacers.create(columns, problem.prior()), reporter);
    for (int stage = 0; stage < Schedule.STAGES; stage++) {
      if (schedule.end(stage) > chain.step()) {
        chain.setVariance(variance * schedule.varianceFactor(stage));
        chain.runTo(schedule.end(stage));
      }
    }
    chain.setVariance(variance);
    Estimate estimate =
        switch (decision) {
          case SAMPLE -> conditional(chain).withOnes(state.ones());
          case CONDITIONAL -> conditional(chain);
          case AVERAGE -> average(chain);
        };
    reporter.finish(schedule.steps());
    return estimate;
  }

  private Estimate conditional(Chain chain) {
    chain.runTo(schedule.steps());
    return Estimate.ofLogOdds(screen.exactLogOdds());
  }

  private Estimate average(Chain chain) {
    int sweep = state.length();
    var average = new MarginalAverager(sweep);
    for (long step = schedule.firstAveraged(sweep); step < schedule.steps(); step += sweep) {
      chain.runTo(step);
      average.add(screen.exactLogOdds());
    }
    chain.runTo(schedule.steps());
    return Estimate.ofProbabilities(average.finish(screen.exactLogOdds()));
  }
}
