package org.binsense.experiment.ber;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.binsense.api.decoder.Gains;

/**
 * The size of a fixed gain plus a complex normal one, with E h² = 1. Then (K + 1)·h² is a gamma
 * variate whose shape is 1 plus a Poisson variate of mean K, which gives the series below.
 *
 * @param factor K, the fixed part's power over the other's; at most 100, or the series underflow
 */
record Rician(double factor) implements Gains {
  @Override
  public double density(double gain) {
    return gain > 0 && gain < largest() ? 2 * (factor + 1) * gain * compare(gain).equal() : 0;
  }

  @Override
  public double quantile(double share) {
    return new BrentSolver(1e-14, 1e-14, 0)
        .solve(1000, gain -> gain < largest() ? compare(gain).above() - share : 1, 0, largest());
  }

  @Override
  public double draw(RandomGenerator random) {
    double scattered = new Rayleigh().draw(random);
    double angle = 2 * Math.PI * random.nextDouble();
    double along = Math.sqrt(factor) + scattered * StrictMath.cos(angle);
    return StrictMath.hypot(along, scattered * StrictMath.sin(angle)) / Math.sqrt(factor + 1);
  }

  /** Returns a gain that under e^−100 of the law exceeds. */
  private double largest() {
    return (Math.sqrt(factor) + 10) / Math.sqrt(factor + 1);
  }

  private record Chances(double equal, double above) {}

  /** Compares a Poisson variate of mean (K + 1)·h² with one of mean K. */
  private Chances compare(double gain) {
    double mean = (factor + 1) * gain * gain;
    double own = StrictMath.exp(-mean);
    double other = StrictMath.exp(-factor);
    double otherBelow = 0;
    double equal = 0;
    double above = 0;
    for (int count = 1; count < mean + 10 * Math.sqrt(mean) + 20; count++) {
      equal += own * other;
      above += own * otherBelow;
      otherBelow += other;
      own *= mean / count;
      other *= factor / count;
    }
    return new Chances(equal, above);
  }
}
