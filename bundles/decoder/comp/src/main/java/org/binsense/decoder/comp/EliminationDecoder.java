package org.binsense.decoder.comp;

import java.util.Arrays;
import java.util.BitSet;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;
import org.binsense.numerics.grouptesting.TestOutcomes;

/**
 * Assumes noiseless tests, and grades each item as negative (0), possibly positive or definitely
 * positive. The grade is its score.
 *
 * @param minGrade the lowest grade that is decided as 1
 */
record EliminationDecoder(Pools pools, int minGrade) implements Decoder {
  static final int POSSIBLE = 1;
  static final int DEFINITE = 2;

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Binary;
  }

  @Override
  public Estimate decode(Problem problem) {
    double[] results = TestOutcomes.of(problem);
    Prior prior = problem.prior();
    var possible = new BitSet();
    double[] grades = new double[pools.itemCount()];
    for (int item = 0; item < grades.length; item++) {
      problem.checkCancelled();
      boolean known = Double.isInfinite(prior.logOdds(item));
      if (known ? prior.logOdds(item) > 0 : !inNegativePool(item, results)) {
        possible.set(item);
        grades[item] = known ? DEFINITE : POSSIBLE;
      }
    }
    for (int pool = 0; pool < results.length; pool++) {
      problem.checkCancelled();
      if (results[pool] == 1) {
        int[] left = Arrays.stream(pools.itemsOf(pool)).filter(possible::get).limit(2).toArray();
        if (left.length == 1) {
          grades[left[0]] = DEFINITE;
        }
      }
    }
    return Estimate.ofScores(grades, minGrade - 0.5);
  }

  private boolean inNegativePool(int item, double[] results) {
    for (int pool : pools.poolsOf(item)) {
      if (results[pool] == 0) {
        return true;
      }
    }
    return false;
  }
}
