package org.binsense.decoder.glauber;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.binsense.api.decoder.Problem;

/**
 * One run of Algorithm 1 on the AWGN channel, which jumps over steps that flip nothing.
 *
 * <p>A step draws a bit and a uniform u, and flips the bit if u is below its probability of
 * changing. The {@link FlipCandidateFilter} holds every bit for which that may be above some ε, so
 * a step can flip only if u is below ε or its bit is a candidate. The number of steps before the
 * next such step is geometric, and only that step is visited. This is thinning (Lewis and Shedler,
 * 1979, doi:10.1002/nav.3800260304) in discrete time. With ε = 1 it is the literal algorithm.
 */
final class AwgnChain extends Chain {
  private static final int VISITS_PER_CHECK = 256;
  private static final double[] RECIPROCALS =
      IntStream.rangeClosed(0, 11).mapToDouble(power -> 1.0 / power).toArray();

  private final AwgnChainState state;
  private final FlipCandidateFilter filter;
  private final SkipPolicy policy;
  private final ZigguratSampler.Exponential exponential;
  private final PrefetchingIndexSampler indices;
  private final double epsilon;

  private long spanEnd;
  private boolean skipping;

  AwgnChain(Problem problem, AwgnChainState state, FlipCandidateFilter filter, SkipPolicy policy) {
    super(problem, state.columns);
    this.state = state;
    this.filter = filter;
    this.policy = policy;
    state.reset(problem);
    exponential = ZigguratSampler.Exponential.of(random);
    indices = new PrefetchingIndexSampler(state, random);
    epsilon = policy.epsilon();
    filter.reset(Logistic.inverse(epsilon));
  }

  @Override
  BitSet ones() {
    return state.ones();
  }

  @Override
  double[] logOdds() {
    return filter.exactLogOdds();
  }

  @Override
  void setVariance(double variance) {
    state.setVariance(variance);
    filter.invalidate();
  }

  @Override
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
        reportBefore(step);
        filter.flip(bit);
      }
    }
    reportBefore(step);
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
    int limit = (int) Math.min(end - step, VISITS_PER_CHECK);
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

  /** Does the same as {@link #stepToFlip}, but visits only the steps that can flip. */
  private int skipToFlip(long end) {
    filter.refresh(policy);
    IndexedBitSet candidates = filter.candidates();

    double candidateWeight = candidates.size() * (1 - epsilon);
    double weight = candidateWeight + state.length() * epsilon;
    double waitScale = 1 / hazard(Math.min(1, weight / state.length()));
    double perCandidate = 1 / (1 - epsilon);
    double perBit = 1 / epsilon;
    long now = step;
    int flipped = -1;
    int visits = 0;

    while (flipped < 0 && visits < VISITS_PER_CHECK) {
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
      if (pick < candidateWeight) {
        bit = candidates.get(Math.min((int) (pick * perCandidate), candidates.size() - 1));
        u = epsilon + (1 - epsilon) * u;
      } else {
        bit = Math.min((int) ((pick - candidateWeight) * perBit), state.length() - 1);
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
