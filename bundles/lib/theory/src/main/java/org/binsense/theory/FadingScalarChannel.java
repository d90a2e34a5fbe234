package org.binsense.theory;

import java.util.Arrays;
import org.binsense.api.decoder.Gains;
import org.binsense.numerics.fading.GainPosterior;

/** One bit of the signal, observed as h·x + τz with an unknown gain h and z standard normal. */
final class FadingScalarChannel {
  /** The integrals over the observation of a zero end at this many τ. */
  private static final double MAX_DEVIATIONS = 10;

  private final ProblemSize size;
  private final GainPosterior posterior;

  /** The midpoints of equally probable intervals of the gain. */
  private final double[] gainQuantiles = new double[48];

  FadingScalarChannel(ProblemSize size, Gains gains) {
    this.size = size;
    posterior = new GainPosterior(gains);
    Arrays.setAll(gainQuantiles, i -> gains.quantile((i + 0.5) / gainQuantiles.length));
  }

  /** Returns E h². */
  double power() {
    return posterior.priorPower();
  }

  /**
   * Returns (misses + false alarms) / k for the MAP decision, whose error probability at each
   * observation is that of the less likely value of the bit.
   */
  double ber(double variance) {
    // The integrand has a corner at the threshold, hence the short step.
    double step = 0.01;
    double logOdds = size.logOdds();
    double sum = 0;
    for (double z = -MAX_DEVIATIONS; z < MAX_DEVIATIONS; z += step) {
      sum += StrictMath.exp(Math.min(-logOdds, llr(z, variance)) - z * z / 2);
    }
    return sum * step / Math.sqrt(2 * Math.PI);
  }

  /**
   * Returns the squared error of the posterior mean of h·x, summed over all bits. By the law of
   * total variance, one term comes from uncertainty about the bit, and one from that about its
   * gain.
   */
  double squaredError(double variance) {
    double step = 0.1;
    double logOdds = size.logOdds();
    double bitTerm = 0;
    for (double z = -MAX_DEVIATIONS; z < MAX_DEVIATIONS; z += step) {
      double probability = 1 / (1 + StrictMath.exp(-logOdds - llr(z, variance)));
      bitTerm += StrictMath.exp(-z * z / 2) * probability * posterior.mean() * posterior.mean();
    }
    double gainTerm = 0;
    for (double gain : gainQuantiles) {
      // The Gauss–Hermite rule of three nodes.
      for (int node = -1; node <= 1; node++) {
        llr(gain / Math.sqrt(variance) + node * Math.sqrt(3), variance);
        gainTerm += posterior.variance() * (node == 0 ? 4 : 1) / 6;
      }
    }
    return (size.columns() - size.k()) * bitTerm * step / Math.sqrt(2 * Math.PI)
        + size.k() * gainTerm / gainQuantiles.length;
  }

  private double llr(double deviations, double variance) {
    return posterior.observe(deviations / Math.sqrt(variance), 1 / variance);
  }
}
