package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;

/**
 * A Markov chain on the items of noisy group testing. A state's log-probability is the sum of the
 * prior log-odds of its ones and of the LLRs of the pools that they cover. Both kinds of move keep
 * that distribution.
 */
final class GroupTestingChain {
  private static final int CHECK_EVERY = 256;

  private final Pools pools;
  private final Problem problem;
  private final double[] prior;
  private final SplittableRandom random;
  private final boolean[] on;
  private final int[] onesInPool;
  private final int[] movable;

  GroupTestingChain(Pools pools, Problem problem, double[] prior, SplittableRandom random) {
    this.pools = pools;
    this.problem = problem;
    this.prior = prior;
    this.random = random;
    on = new boolean[pools.itemCount()];
    onesInPool = new int[pools.poolCount()];
    movable = new int[pools.itemCount()];
    BitSet start = Chain.initialOnes(problem);
    for (int item = 0; item < on.length; item++) {
      if (start.get(item)) {
        flip(item);
      }
    }
  }

  /** Redraws each item in turn, given the others. */
  void sweep(double[] llrs) {
    for (int item = 0; item < on.length; item++) {
      if (item % CHECK_EVERY == 0) {
        problem.checkCancelled();
      }
      if (Logistic.exceeds(logOdds(item, llrs), random.nextDouble()) != on[item]) {
        flip(item);
      }
    }
  }

  /**
   * Proposes to move a one to another member of one of its pools, by the rule of Metropolis and
   * Hastings. Single flips seldom get there: they must first uncover a pool, or cover it twice.
   */
  void proposeMoves(double[] llrs, int proposals) {
    int ones = 0;
    for (int item = 0; item < on.length; item++) {
      if (on[item] && Double.isFinite(prior[item]) && pools.poolsOf(item).length > 0) {
        movable[ones++] = item;
      }
    }
    for (int proposal = 0; ones > 0 && proposal < proposals; proposal++) {
      if (proposal % CHECK_EVERY == 0) {
        problem.checkCancelled();
      }
      int slot = random.nextInt(ones);
      int from = movable[slot];
      int to = pick(pools.itemsOf(pick(pools.poolsOf(from))));
      if (!on[to]) {
        flip(from);
        double logRatio = logOdds(to, llrs) - logOdds(from, llrs);
        // An item with more pools proposes each of them less often.
        double needed = random.nextDouble() * pools.poolsOf(to).length / pools.poolsOf(from).length;
        if (Logistic.mayExceed(logRatio, needed) && StrictMath.exp(logRatio) > needed) {
          movable[slot] = to;
        }
        flip(movable[slot]);
      }
    }
  }

  /** Returns an item's log-odds given the others. */
  double logOdds(int item, double[] llrs) {
    int own = on[item] ? 1 : 0;
    double sum = prior[item];
    for (int pool : pools.poolsOf(item)) {
      if (onesInPool[pool] == own) {
        sum += llrs[pool];
      }
    }
    return sum;
  }

  double[] logOdds(double[] llrs, double[] into) {
    Arrays.setAll(into, item -> logOdds(item, llrs));
    return into;
  }

  /** Returns the log-likelihood, up to a term that is the same for all states. */
  double logLikelihood(double[] llrs) {
    double sum = 0;
    for (int pool = 0; pool < llrs.length; pool++) {
      if (onesInPool[pool] > 0) {
        sum += llrs[pool];
      }
    }
    return sum;
  }

  boolean isOne(int item) {
    return on[item];
  }

  BitSet ones() {
    var ones = new BitSet();
    for (int item = 0; item < on.length; item++) {
      ones.set(item, on[item]);
    }
    return ones;
  }

  private void flip(int item) {
    on[item] = !on[item];
    int change = on[item] ? 1 : -1;
    for (int pool : pools.poolsOf(item)) {
      onesInPool[pool] += change;
    }
  }

  private int pick(int[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
