package org.binsense.decoder.bp;

import java.util.Arrays;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;
import org.binsense.numerics.grouptesting.TestOutcomes;

/**
 * Sum-product messages for yes/no tests (Sejdinovic and Johnson, 2010), in log-odds. To an item, a
 * pool's result matters only in the event that no other member is positive.
 */
final class GroupTestingMessages {
  private final Pools pools;
  private final boolean layered;
  private final double[][] toItem;

  /** Each item's prior plus all the messages to it. */
  final double[] beliefs;

  private final double[] visible;
  private final double[] positive;
  private final double[] negative;

  /** The chances that some member from this place on is positive, and that none is. */
  private final double[] someAfter;

  private final double[] noneAfter;
  private double[] llrs = {};

  GroupTestingMessages(Pools pools, Bp.Schedule schedule) {
    this.pools = pools;
    layered = schedule == Bp.Schedule.LAYERED;
    toItem = new double[pools.poolCount()][];
    Arrays.setAll(toItem, pool -> new double[pools.itemsOf(pool).length]);
    beliefs = new double[pools.itemCount()];
    visible = layered ? beliefs : new double[pools.itemCount()];
    int largest = Arrays.stream(toItem).mapToInt(row -> row.length).max().orElseThrow();
    positive = new double[largest];
    negative = new double[largest];
    someAfter = new double[largest + 1];
    noneAfter = new double[largest + 1];
  }

  void begin(Problem problem) {
    llrs = TestOutcomes.llrs(problem);
    Arrays.setAll(beliefs, problem.prior()::logOdds);
    for (double[] messages : toItem) {
      Arrays.fill(messages, 0);
    }
  }

  void sweep(double damping, Problem problem) {
    if (!layered) {
      System.arraycopy(beliefs, 0, visible, 0, beliefs.length);
    }
    for (int pool = 0; pool < llrs.length; pool++) {
      problem.checkCancelled();
      if (llrs[pool] != 0) {
        update(pools.itemsOf(pool), toItem[pool], StrictMath.exp(-llrs[pool]), damping);
      }
    }
  }

  /** Keeps "some" and "none" apart, since either may be too small to get from the other. */
  private void update(int[] members, double[] messages, double emptyRatio, double damping) {
    someAfter[members.length] = 0;
    noneAfter[members.length] = 1;
    for (int place = members.length - 1; place >= 0; place--) {
      double extrinsic = visible[members[place]] - messages[place];
      double odds = StrictMath.exp(-Math.abs(extrinsic));
      double likelier = 1 / (1 + odds);
      positive[place] = extrinsic > 0 ? likelier : odds * likelier;
      negative[place] = extrinsic > 0 ? odds * likelier : likelier;
      someAfter[place] = positive[place] + negative[place] * someAfter[place + 1];
      noneAfter[place] = negative[place] * noneAfter[place + 1];
    }
    double some = 0;
    double none = 1;
    for (int place = 0; place < members.length; place++) {
      double without = some + none * (someAfter[place + 1] + noneAfter[place + 1] * emptyRatio);
      double change = (1 - damping) * (-StrictMath.log(without) - messages[place]);
      messages[place] += change;
      beliefs[members[place]] += change;
      some += none * positive[place];
      none *= negative[place];
    }
  }
}
