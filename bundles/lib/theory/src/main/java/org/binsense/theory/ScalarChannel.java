package org.binsense.theory;

import org.apache.commons.math3.special.Erf;

/** One bit of the signal, observed as x + τz with z standard normal. */
record ScalarChannel(ProblemSize size) {
  /** The normal distribution has under 10⁻¹⁶ of its mass beyond this. */
  private static final double MAX_DEVIATIONS = 8.5;

  /** Returns (misses + false alarms) / k for the MAP decision. */
  double ber(double variance) {
    double tau = Math.sqrt(variance);
    double threshold = 0.5 - size.logOdds() * variance;
    double falseAlarms = (size.columns() - size.k()) * normalTail(threshold / tau);
    return normalTail((1 - threshold) / tau) + falseAlarms / size.k();
  }

  /**
   * Returns the squared error of the posterior mean, summed over all bits. For one bit it equals ρ
   * times the mean posterior probability of 0 given that the bit is 1.
   */
  double squaredError(double variance) {
    double tau = Math.sqrt(variance);
    double meanLogOdds = size.logOdds() + 0.5 / variance;
    // The trapezoid rule converges geometrically once its step resolves the logistic's width, τ.
    // Below τ = 0.1 the error that it measures is too small to matter beside the noise.
    double step = Math.max(0.1, Math.min(tau, 0.7));
    int last = (int) (MAX_DEVIATIONS / step);
    double sum = 0;
    for (int node = -last; node <= last; node++) {
      double z = node * step;
      sum += StrictMath.exp(-z * z / 2) / (1 + StrictMath.exp(meanLogOdds + z / tau));
    }
    return size.k() * sum * step / Math.sqrt(2 * Math.PI);
  }

  private static double normalTail(double z) {
    return Erf.erfc(z / Math.sqrt(2)) / 2;
  }
}
