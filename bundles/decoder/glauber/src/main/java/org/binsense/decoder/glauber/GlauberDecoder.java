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

  private final MatrixColumns columns;
  private final Schedule schedule;
  private final Decision decision;
  private final SkipPolicy.Factory policies;
  private final double leastVariance;
  private final AwgnChainState state;
  private final FlipCandidateFilter filter;

  GlauberDecoder(
      MatrixColumns columns, Schedule schedule, Decision decision, SkipPolicy.Factory policies) {
    this.columns = columns;
    this.schedule = schedule;
    this.decision = decision;
    this.policies = policies;
    double meanEnergy = Arrays.stream(columns.energies()).average().orElseThrow();
    leastVariance = Math.max(QUIETEST * meanEnergy, Double.MIN_NORMAL);
    state = new AwgnChainState(columns);
    filter = new FlipCandidateFilter(columns, state);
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
        new AwgnChain(problem, state, filter, policies.create(columns, problem.prior()), reporter);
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

  private Estimate conditional(AwgnChain chain) {
    chain.runTo(schedule.steps());
    return Estimate.ofLogOdds(filter.exactLogOdds());
  }

  private Estimate average(AwgnChain chain) {
    int sweep = state.length();
    var average = new MarginalAverager(sweep);
    for (long step = schedule.firstAveraged(sweep); step < schedule.steps(); step += sweep) {
      chain.runTo(step);
      average.add(filter.exactLogOdds());
    }
    chain.runTo(schedule.steps());
    return Estimate.ofProbabilities(average.finish(filter.exactLogOdds()));
  }
}
