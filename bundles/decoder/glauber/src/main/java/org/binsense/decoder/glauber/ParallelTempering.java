package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;
import org.binsense.numerics.grouptesting.TestOutcomes;

/**
 * Parallel tempering (Geyer, 1991) for yes/no tests. The chain on the lowest rung has the
 * posterior's law. Those above it trust the tests less and less, so they pass between explanations
 * that nearly perfect tests keep apart, and hand their states down.
 */
final class ParallelTempering {
  private static final int RUNGS = 4;

  /** Each rung caps a pool's evidence at this share of the cap below. */
  private static final double EASING = 0.6;

  /** Evidence beyond this is as good as certain, so the caps fall from here at most. */
  private static final double CERTAIN = 8;

  private final SplittableRandom random;
  private final double[] fullEvidence;
  private final double[][] evidence = new double[RUNGS][];
  private final GroupTestingChain[] chains = new GroupTestingChain[RUNGS];
  private final int offers;
  private double softening;

  ParallelTempering(Pools pools, Problem problem) {
    fullEvidence = TestOutcomes.evidence(problem);
    random = new SplittableRandom(problem.random().nextLong());
    double[] prior = new double[pools.items()];
    Arrays.setAll(prior, problem.prior()::logOdds);
    Arrays.setAll(chains, rung -> new GroupTestingChain(pools, problem, prior, random));
    offers = 1 + pools.items() / 4;
    soften(1);
  }

  /** Divides all evidence by a factor, as annealing multiplies a noise variance by it. */
  void soften(double factor) {
    if (factor == softening) {
      return;
    }
    softening = factor;
    evidence[0] = Arrays.stream(fullEvidence).map(value -> value / factor).toArray();
    double top = Math.min(CERTAIN, Arrays.stream(evidence[0]).map(Math::abs).max().orElseThrow());
    for (int rung = 1; rung < RUNGS; rung++) {
      double cap = top * StrictMath.pow(EASING, rung);
      evidence[rung] =
          Arrays.stream(evidence[0]).map(value -> Math.max(-cap, Math.min(cap, value))).toArray();
    }
  }

  /** Sweeps every chain once, and lets neighbours trade states. */
  void sweep() {
    for (int rung = 0; rung < RUNGS; rung++) {
      chains[rung].sweep(evidence[rung]);
      chains[rung].shift(evidence[rung], offers);
    }
    for (int upper = RUNGS - 1; upper > 0; upper--) {
      GroupTestingChain above = chains[upper];
      GroupTestingChain below = chains[upper - 1];
      double kept = above.fit(evidence[upper]) + below.fit(evidence[upper - 1]);
      double traded = below.fit(evidence[upper]) + above.fit(evidence[upper - 1]);
      if (StrictMath.exp(traded - kept) > random.nextDouble()) {
        chains[upper] = below;
        chains[upper - 1] = above;
      }
    }
  }

  GroupTestingChain lowest() {
    return chains[0];
  }

  /** Writes each item's log-odds given the others on the lowest rung. */
  double[] logOdds(double[] into) {
    return chains[0].logOdds(evidence[0], into);
  }
}
