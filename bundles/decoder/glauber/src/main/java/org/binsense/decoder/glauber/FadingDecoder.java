package org.binsense.decoder.glauber;

import java.util.Arrays;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.binsense.numerics.fading.AmplitudePosterior;
import org.jspecify.annotations.Nullable;

/** Takes a {@link FadingChain} through its schedule and makes the decision. */
final class FadingDecoder implements Decoder {
  /**
   * The least noise variance, over the energy that a typical one brings. It stands in for σ = 0.
   */
  private static final double QUIETEST = 1e-10;

  private final MatrixColumns columns;
  private final Schedule schedule;
  private final Decision decision;
  private final double meanEnergy;
  private final double[] logOdds;
  private @Nullable AmplitudePosterior posterior;

  FadingDecoder(MatrixColumns columns, Schedule schedule, Decision decision) {
    this.columns = columns;
    this.schedule = schedule;
    this.decision = decision;
    meanEnergy = Arrays.stream(columns.energies()).average().orElseThrow();
    logOdds = new double[columns.energies().length];
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Fading;
  }

  @Override
  public Estimate decode(Problem problem) {
    posterior = AmplitudePosterior.of(((Channel.Fading) problem.channel()).gains(), posterior);
    double least = QUIETEST * meanEnergy * posterior.gain().typicalPower();
    double variance = Math.max(problem.sigma() * problem.sigma(), Math.max(least, 1e-200));
    var chain = new FadingChain(columns, problem, posterior, variance);
    for (int stage = 0; stage < Schedule.STAGES; stage++) {
      chain.setVariance(variance * schedule.varianceFactor(stage));
      run(chain, schedule.end(stage), problem);
    }
    chain.setVariance(variance);
    Estimate estimate = decide(chain, problem);
    problem.observer().ifPresent(observer -> observer.observe(chain.step(), chain.ones()));
    return decision == Decision.SAMPLE ? estimate.withOnes(chain.ones()) : estimate;
  }

  private Estimate decide(FadingChain chain, Problem problem) {
    if (decision != Decision.AVERAGE) {
      run(chain, schedule.steps(), problem);
      return Estimate.ofLogOdds(chain.logOdds(logOdds));
    }
    var average = new MarginalAverager(logOdds.length);
    run(chain, schedule.firstAveraged(logOdds.length), problem);
    while (chain.step() < schedule.steps()) {
      average.add(chain.logOdds(logOdds));
      run(chain, chain.step() + logOdds.length, problem);
    }
    return Estimate.ofProbabilities(average.finish(chain.logOdds(logOdds)));
  }

  /** Runs to a step, and reports the states that are due before it. */
  private static void run(FadingChain chain, long target, Problem problem) {
    if (problem.observer().isPresent()) {
      StepObserver observer = problem.observer().get();
      long stride = Math.max(1, observer.stride());
      for (long wait = Math.floorMod(-chain.step(), stride);
          wait < target - chain.step();
          wait = stride) {
        chain.runTo(chain.step() + wait);
        observer.observe(chain.step(), chain.ones());
      }
    }
    chain.runTo(target);
  }
}
