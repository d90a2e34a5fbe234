package org.binsense.decoder.glauber;

import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.fading.AmplitudePosterior;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Chain} on each problem of the AWGN or the fading channel, and keeps work arrays and
 * tables between them.
 */
final class GlauberDecoder implements Decoder {
  /**
   * The least noise variance, over the energy that a typical one brings. It stands in for σ = 0.
   */
  private static final double MIN_RELATIVE_VARIANCE = 1e-10;

  private final MatrixColumns columns;
  private final Schedule schedule;
  private final Decision decision;
  private final SkipPolicy.Factory policies;
  private final AwgnChainState state;
  private final FlipCandidateFilter filter;
  private @Nullable AmplitudePosterior posterior;

  GlauberDecoder(
      MatrixColumns columns, Schedule schedule, Decision decision, SkipPolicy.Factory policies) {
    this.columns = columns;
    this.schedule = schedule;
    this.decision = decision;
    this.policies = policies;
    state = new AwgnChainState(columns);
    filter = new FlipCandidateFilter(columns, state);
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Gaussian || channel instanceof Channel.Fading;
  }

  @Override
  public Estimate decode(Problem problem) {
    if (!handles(problem.channel())) {
      throw new UnsuitableException("glauber needs the Gaussian channel, not " + problem.channel());
    }
    double variance = problem.sigma() * problem.sigma();
    double floor = MIN_RELATIVE_VARIANCE * columns.meanEnergy();
    if (problem.channel() instanceof Channel.Fading fading) {
      posterior = AmplitudePosterior.of(fading.gains(), posterior);
      variance = Math.max(variance, Math.max(floor * posterior.gain().typicalPower(), 1e-200));
      return new FadingChain(columns, problem, posterior, variance)
          .run(schedule, decision, variance);
    }
    var chain = new AwgnChain(problem, state, filter, policies.create(columns, problem.prior()));
    return chain.run(schedule, decision, Math.max(variance, Math.max(floor, Double.MIN_NORMAL)));
  }
}
