package org.binsense.decoder.bp;

import java.util.Arrays;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;
import org.binsense.numerics.grouptesting.TestOutcomes;

/**
 * Sum-product messages for noisy group testing (Sejdinovic and Johnson, 2010, arXiv:1010.2441), as
 * LLRs. To an item, a pool's result matters only in the event that no other member is positive.
 */
final class GroupTestingBpDecoder extends BpDecoder {
  /**
   * After this many sweeps the messages probably oscillate around a short cycle, and get damped.
   */
  private static final int UNDAMPED_SWEEPS = 10;

  private static final double LATE_DAMPING = 0.6;

  private final Pools pools;
  private final boolean layered;
  private final double[][] toItem;

  /** The beliefs in double precision. */
  private final double[] logOdds;

  private final double[] visible;
  private final double[] positive;
  private final double[] negative;

  /** The probabilities that some member from this position on is positive, and that none is. */
  private final double[] someAfter;

  private final double[] noneAfter;
  private double[] llrs = {};

  GroupTestingBpDecoder(Pools pools, Bp.Config config, RowKernel kernel) {
    super(pools.itemCount(), config, kernel);
    this.pools = pools;
    layered = config.schedule() == Bp.Schedule.LAYERED;
    toItem = new double[pools.poolCount()][];
    Arrays.setAll(toItem, pool -> new double[pools.itemsOf(pool).length]);
    logOdds = new double[pools.itemCount()];
    visible = layered ? logOdds : new double[pools.itemCount()];
    int largest = Arrays.stream(toItem).mapToInt(row -> row.length).max().orElseThrow();
    positive = new double[largest];
    negative = new double[largest];
    someAfter = new double[largest + 1];
    noneAfter = new double[largest + 1];
  }

  @Override
  void begin(Problem problem) {
    llrs = TestOutcomes.llrs(problem);
    Arrays.setAll(logOdds, problem.prior()::logOdds);
    for (double[] messages : toItem) {
      Arrays.fill(messages, 0);
    }
    roundBeliefs();
  }

  @Override
  double damping(int sweeps) {
    double damping = super.damping(sweeps);
    return sweeps < UNDAMPED_SWEEPS ? damping : Math.max(damping, LATE_DAMPING);
  }

  @Override
  Estimate estimate(Problem problem) {
    return Estimate.ofLogOdds(logOdds);
  }

  @Override
  double sweep(Problem problem, double damping) {
    if (!layered) {
      System.arraycopy(logOdds, 0, visible, 0, logOdds.length);
    }
    for (int pool = 0; pool < llrs.length; pool++) {
      problem.checkCancelled();
      if (llrs[pool] != 0) {
        update(pools.itemsOf(pool), toItem[pool], StrictMath.exp(-llrs[pool]), damping);
      }
    }
    roundBeliefs();
    return 0;
  }

  private void roundBeliefs() {
    for (int item = 0; item < beliefs.length; item++) {
      beliefs[item] = (float) logOdds[item];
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
      logOdds[members[place]] += change;
      some += none * positive[place];
      none *= negative[place];
    }
  }
}
