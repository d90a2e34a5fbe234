package org.binsense.theory;

import org.apache.commons.math3.special.Erf;

/** One bit of the signal, read as x + τz with z standard normal. */
final class ScalarChannel {
  /** The normal law has under 10⁻¹⁶ of its mass beyond this. */
  private static final double REACH = 8.5;

  private final ProblemSize setting;
  private final double logOdds;

  ScalarChannel(ProblemSize setting) {
    this.setting = setting;
    this.logOdds = setting.logOdds();
  }

  /** Returns (misses + false alarms) / k for the decision that makes the fewest errors. */
  double ber(double variance) {
    double tau = Math.sqrt(variance);
    double threshold = 0.5 - logOdds * variance;
    double falseAlarms = (setting.columns() - setting.k()) * normalTail(threshold / tau);
    return normalTail((1 - threshold) / tau) + falseAlarms / setting.k();
  }

  /**
   * Returns the squared error of the posterior mean, summed over all bits. For one bit it equals ρ
   * times the mean posterior chance of 0 given that the bit is 1.
   */
  double squaredError(double variance) {
    double tau = Math.sqrt(variance);
    double meanLogOdds = logOdds + 0.5 / variance;
    // The trapezoid rule converges geometrically once its step resolves the logistic's width, τ.
    // Below τ = 0.1 the error that it measures is too small to matter beside the noise.
    double step = Math.max(0.1, Math.min(tau, 0.7));
    int last = (int) (REACH / step);
    double sum = 0;
    for (int node = -last; node <= last; node++) {
      double z = node * step;
      sum += StrictMath.exp(-z * z / 2) / (1 + StrictMath.exp(meanLogOdds + z / tau));
    }
    return setting.k() * sum * step / Math.sqrt(2 * Math.PI);
  }

  private static double normalTail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}
