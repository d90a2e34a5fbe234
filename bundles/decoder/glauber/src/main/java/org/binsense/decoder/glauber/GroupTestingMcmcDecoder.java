package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.grouptesting.Pools;

/**
 * Takes a {@link ParallelTempering} through the schedule, in whole sweeps. The scores are always
 * the average along the run: given one state, an item that another could stand in for looks
 * certain.
 */
final class GroupTestingMcmcDecoder implements Decoder {
  /** The fewest steps for each unit of length. An average needs many states even of a few items. */
  static final int MIN_UNIT = 1 << 14;

  private final Pools pools;
  private final Schedule schedule;
  private final Decision decision;

  GroupTestingMcmcDecoder(Pools pools, Schedule schedule, Decision decision) {
    this.pools = pools;
    this.schedule = schedule;
    this.decision = decision;
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Binary;
  }

  @Override
  public Estimate decode(Problem problem) {
    int sweep = pools.itemCount();
    var tempering = new ParallelTempering(pools, problem);
    var average = new MarginalAverager(sweep);
    double[] logOdds = new double[sweep];
    long step = 0;
    for (int stage = 0; stage <= Schedule.STAGES; stage++) {
      for (; step < schedule.end(stage); step += sweep) {
        tempering.setTemperature(schedule.varianceFactor(stage));
        report(problem, tempering, step, false);
        if (step >= schedule.firstAveraged(sweep)) {
          average.add(tempering.logOdds(logOdds));
        }
        tempering.sweep();
      }
    }
    report(problem, tempering, step, true);
    tempering.setTemperature(1);
    Estimate estimate = Estimate.ofProbabilities(average.finish(tempering.logOdds(logOdds)));
    return decision == Decision.SAMPLE ? estimate.withOnes(tempering.coldest().ones()) : estimate;
  }

  private void report(Problem problem, ParallelTempering tempering, long step, boolean last) {
    problem
        .observer()
        .filter(observer -> last || step % Math.max(1, observer.stride()) < pools.itemCount())
        .ifPresent(observer -> observer.observe(step, tempering.coldest().ones()));
  }
}
