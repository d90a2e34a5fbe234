package org.binsense.experiment.ber;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.binsense.api.decoder.Gains;

/**
 * The magnitude of a line-of-sight gain plus a complex normal one, with E h² = 1. Then (K + 1)·h²
 * is a gamma variate whose shape is 1 plus a Poisson variate of mean K, which gives the series
 * below.
 *
 * @param factor K, the direct over the scattered power; at most 100, or the series underflow
 */
record Rician(double factor) implements Gains {
  @Override
  public double density(double gain) {
    return gain > 0 && gain < largest() ? 2 * (factor + 1) * gain * compare(gain).equal() : 0;
  }

  @Override
  public double quantile(double probability) {
    return new BrentSolver(1e-14, 1e-14, 0)
        .solve(
            1000, gain -> gain < largest() ? compare(gain).above() - probability : 1, 0, largest());
  }

  @Override
  public double draw(RandomGenerator random) {
    double scattered = new Rayleigh().draw(random);
    double angle = 2 * Math.PI * random.nextDouble();
    double along = Math.sqrt(factor) + scattered * StrictMath.cos(angle);
    return StrictMath.hypot(along, scattered * StrictMath.sin(angle)) / Math.sqrt(factor + 1);
  }

  /** Returns a gain that is exceeded with a probability below e^−100. */
  private double largest() {
    return (Math.sqrt(factor) + 10) / Math.sqrt(factor + 1);
  }

  private record PoissonComparison(double equal, double above) {}

  /** Compares a Poisson variate of mean (K + 1)·h² with one of mean K. */
  private PoissonComparison compare(double gain) {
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
    return new PoissonComparison(equal, above);
  }
}
