package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;
import org.binsense.numerics.grouptesting.TestOutcomes;

/**
 * Parallel tempering (Geyer, 1991) for noisy group testing. The coldest replica samples the
 * posterior. Hotter ones cap the tests' LLRs more and more, so they move between modes that nearly
 * perfect tests keep apart, and swaps bring their states down to the coldest.
 */
final class ParallelTempering {
  private static final int REPLICAS = 4;

  /** Each replica caps a pool's LLR at this fraction of the next colder one's cap. */
  private static final double CAP_RATIO = 0.6;

  /** An LLR beyond this is as good as certain, so the caps fall from here at most. */
  private static final double MAX_CAP = 8;

  private final SplittableRandom random;
  private final double[] fullLlrs;
  private final double[][] llrs = new double[REPLICAS][];
  private final GroupTestingChain[] chains = new GroupTestingChain[REPLICAS];
  private final int proposals;
  private double temperature;

  ParallelTempering(Pools pools, Problem problem) {
    fullLlrs = TestOutcomes.llrs(problem);
    random = new SplittableRandom(problem.random().nextLong());
    double[] prior = new double[pools.itemCount()];
    Arrays.setAll(prior, problem.prior()::logOdds);
    Arrays.setAll(chains, replica -> new GroupTestingChain(pools, problem, prior, random));
    proposals = 1 + pools.itemCount() / 4;
    setTemperature(1);
  }

  /** Divides all LLRs by a factor, as annealing multiplies a noise variance by it. */
  void setTemperature(double factor) {
    if (factor == temperature) {
      return;
    }
    temperature = factor;
    llrs[0] = Arrays.stream(fullLlrs).map(value -> value / factor).toArray();
    double top = Math.min(MAX_CAP, Arrays.stream(llrs[0]).map(Math::abs).max().orElseThrow());
    for (int replica = 1; replica < REPLICAS; replica++) {
      double cap = top * StrictMath.pow(CAP_RATIO, replica);
      llrs[replica] =
          Arrays.stream(llrs[0]).map(value -> Math.max(-cap, Math.min(cap, value))).toArray();
    }
  }

  /** Sweeps every chain once, and lets neighbours swap states. */
  void sweep() {
    for (int replica = 0; replica < REPLICAS; replica++) {
      chains[replica].sweep(llrs[replica]);
      chains[replica].proposeMoves(llrs[replica], proposals);
    }
    for (int upper = REPLICAS - 1; upper > 0; upper--) {
      GroupTestingChain above = chains[upper];
      GroupTestingChain below = chains[upper - 1];
      double kept = above.logLikelihood(llrs[upper]) + below.logLikelihood(llrs[upper - 1]);
      double swapped = below.logLikelihood(llrs[upper]) + above.logLikelihood(llrs[upper - 1]);
      if (StrictMath.exp(swapped - kept) > random.nextDouble()) {
        chains[upper] = below;
        chains[upper - 1] = above;
      }
    }
  }

  GroupTestingChain coldest() {
    return chains[0];
  }

  /** Writes each item's log-odds given the others in the coldest replica. */
  double[] logOdds(double[] into) {
    return chains[0].logOdds(llrs[0], into);
  }
}
