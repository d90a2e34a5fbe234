package org.binsense.theory;

import java.util.Arrays;
import org.binsense.api.decoder.Gains;
import org.binsense.numerics.fading.GainPosterior;

/** One bit of the signal, read as h·x + τz with an unknown gain h and z standard normal. */
final class FadingChannel {
  /** The integrals over a zero's reading end at so many τ. */
  private static final double REACH = 10;

  private final ProblemSize setting;
  private final GainPosterior posterior;

  /** Gains that stand for equal shares of the law. */
  private final double[] typical = new double[48];

  FadingChannel(ProblemSize setting, Gains gains) {
    this.setting = setting;
    posterior = new GainPosterior(gains);
    Arrays.setAll(typical, i -> gains.quantile((i + 0.5) / typical.length));
  }

  /** Returns E h². */
  double power() {
    return posterior.priorPower();
  }

  /**
   * Returns (misses + false alarms) / k for the decision that makes the fewest errors. At each
   * reading it errs on the less likely value of the bit.
   */
  double ber(double variance) {
    // The integrand has a corner at the threshold, hence the short step.
    double step = 0.01;
    double logOdds = setting.logOdds();
    double sum = 0;
    for (double z = -REACH; z < REACH; z += step) {
      sum += StrictMath.exp(Math.min(-logOdds, read(z, variance)) - z * z / 2);
    }
    return sum * step / Math.sqrt(2 * Math.PI);
  }

  /**
   * Returns the squared error of the posterior mean of h·x, summed over all bits. By the law of
   * total variance, one part is from doubt about the bit and one from doubt about a one's gain.
   */
  double squaredError(double variance) {
    double step = 0.1;
    double logOdds = setting.logOdds();
    double ofBit = 0;
    for (double z = -REACH; z < REACH; z += step) {
      double chance = 1 / (1 + StrictMath.exp(-logOdds - read(z, variance)));
      ofBit += StrictMath.exp(-z * z / 2) * chance * posterior.mean() * posterior.mean();
    }
    double ofGain = 0;
    for (double gain : typical) {
      // The Gauss–Hermite rule of three nodes.
      for (int node = -1; node <= 1; node++) {
        read(gain / Math.sqrt(variance) + node * Math.sqrt(3), variance);
        ofGain += posterior.variance() * (node == 0 ? 4 : 1) / 6;
      }
    }
    return (setting.columns() - setting.k()) * ofBit * step / Math.sqrt(2 * Math.PI)
        + setting.k() * ofGain / typical.length;
  }

  private double read(double deviations, double variance) {
    return posterior.observe(deviations / Math.sqrt(variance), 1 / variance);
  }
}
