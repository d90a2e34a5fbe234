package org.binsense.decoder.glauber;

import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.binsense.api.decoder.Problem;

/**
 * One run of Algorithm 1 that jumps over idle steps.
 *
 * <p>A step draws a bit and a uniform u, and flips the bit if u is below its chance of changing.
 * The {@link FlipCandidateFilter} lists every bit whose chance may be above some ε, so a step is
 * idle for certain unless u is below ε or its bit is listed. The number of steps before the next
 * such candidate is geometric, and only the candidate is drawn. This is thinning (Lewis and
 * Shedler, 1979) in discrete time. With ε = 1 it is the literal algorithm.
 */
final class AwgnChain {
  private static final int CANDIDATES_PER_CHECK = 256;
  private static final double[] RECIPROCALS =
      IntStream.rangeClosed(0, 11).mapToDouble(power -> 1.0 / power).toArray();

  private final Problem problem;
  private final AwgnChainState state;
  private final FlipCandidateFilter filter;
  private final SkipPolicy policy;
  private final StepReporter reporter;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.Exponential exponential;
  private final PrefetchingIndexSampler indices;
  private final double epsilon;

  private long step;
  private long spanEnd;
  private boolean skipping;

  AwgnChain(
      Problem problem,
      AwgnChainState state,
      FlipCandidateFilter filter,
      SkipPolicy policy,
      StepReporter reporter) {
    this.problem = problem;
    this.state = state;
    this.filter = filter;
    this.policy = policy;
    this.reporter = reporter;
    // One known generator inlines, whichever kind the problem brings. Its seed must not be all 0.
    random = new XoRoShiRo128PlusPlus(problem.random().nextLong(), problem.random().nextLong() | 1);
    exponential = ZigguratSampler.Exponential.of(random);
    indices = new PrefetchingIndexSampler(state, random);
    epsilon = policy.epsilon();
    filter.reset(Logistic.inverse(epsilon));
  }

  long step() {
    return step;
  }

  void setVariance(double variance) {
    state.setVariance(variance);
    filter.invalidate();
  }

  /** Runs until so many steps are done in all. */
  void runTo(long target) {
    while (step < target) {
      problem.checkCancelled();
      if (step == spanEnd) {
        skipping = policy.skipsNextSpan(filter.takeWork());
        spanEnd += policy.span();
      }
      // A geometric wait has no memory, so it may be cut off here and drawn afresh.
      long end = Math.min(target, spanEnd);
      int bit = skipping ? skipToFlip(end) : stepToFlip(end);
      if (bit >= 0) {
        reporter.reportBefore(step);
        filter.flip(bit);
      }
    }
    reporter.reportBefore(step);
  }

  /** Returns −log(1 − p). An exponential variate over this, rounded down, is geometric. */
  static double hazard(double p) {
    if (p > 0x1p-5) {
      return -StrictMath.log1p(-p);
    }
    // The series is exact to the last place here, and saves a native call for each flip.
    double sum = 0;
    for (int power = RECIPROCALS.length - 1; power > 0; power--) {
      sum = (sum + RECIPROCALS[power]) * p;
    }
    return sum;
  }

  /** Takes steps one by one. Returns the bit that the last of them flips, or −1 for none. */
  private int stepToFlip(long end) {
    filter.invalidate();
    int limit = (int) Math.min(end - step, CANDIDATES_PER_CHECK);
    for (int taken = 1; taken <= limit; taken++) {
      int bit = indices.next();
      if (state.flips(bit, random.nextDouble())) {
        step += taken;
        filter.countVisits(taken);
        return bit;
      }
    }
    step += limit;
    filter.countVisits(limit);
    return -1;
  }

  /** Does the same as {@link #stepToFlip}, but visits only the candidates. */
  private int skipToFlip(long end) {
    filter.refresh(policy);
    IndexedBitSet listed = filter.candidates();

    double listWeight = listed.size() * (1 - epsilon);
    double weight = listWeight + state.length() * epsilon;
    double waitScale = 1 / hazard(Math.min(1, weight / state.length()));
    double perCandidate = 1 / (1 - epsilon);
    double perBit = 1 / epsilon;
    long now = step;
    int flipped = -1;
    int visits = 0;

    while (flipped < 0 && visits < CANDIDATES_PER_CHECK) {
      long idle = (long) (exponential.sample() * waitScale);
      if (idle >= end - now) {
        now = end;
        break;
      }
      now += idle + 1;
      visits++;
      double pick = random.nextDouble() * weight;
      double u = random.nextDouble();

      int bit;
      if (pick < listWeight) {
        bit = listed.get(Math.min((int) (pick * perCandidate), listed.size() - 1));
        u = epsilon + (1 - epsilon) * u;
      } else {
        bit = Math.min((int) ((pick - listWeight) * perBit), state.length() - 1);
        u *= epsilon;
      }
      if (filter.flips(bit, u)) {
        flipped = bit;
      }
    }
    step = now;
    filter.countVisits(visits);
    return flipped;
  }
}
