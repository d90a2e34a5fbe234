package org.binsense.decoder.glauber;

import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.IterationReporter;
import org.binsense.numerics.grouptesting.Pools;

/**
 * Runs {@link ParallelTempering} along the schedule, in whole sweeps. The scores are always the
 * average along the run: given one state, an item that another could stand in for looks certain.
 */
record GroupTestingMcmcDecoder(Pools pools, Schedule schedule, Decision decision)
    implements Decoder {
  /** The fewest steps for each unit of length. An average needs many states even of a few items. */
  static final int MIN_UNIT = 1 << 14;

  @Override
  public Estimate decode(Problem problem) {
    int sweep = pools.itemCount();
    var tempering = new ParallelTempering(pools, problem);
    var average = new MarginalAverager(sweep);
    var reporter = new IterationReporter(problem, sweep);
    double[] logOdds = new double[sweep];
    long step = 0;
    for (int stage = 0; stage <= Schedule.STAGES; stage++) {
      for (; step < schedule.end(stage); step += sweep) {
        tempering.setTemperature(schedule.varianceFactor(stage));
        reporter.reportAtMultiples(step / sweep, tempering.coldest()::isOne);
        if (step >= schedule.firstAveraged(sweep)) {
          average.add(tempering.logOdds(logOdds));
        }
        tempering.sweep();
      }
    }
    reporter.report(step / sweep, tempering.coldest()::isOne);
    tempering.setTemperature(1);
    Estimate estimate = Estimate.ofProbabilities(average.finish(tempering.logOdds(logOdds)));
    return decision == Decision.SAMPLE ? estimate.withOnes(tempering.coldest().ones()) : estimate;
  }
}
