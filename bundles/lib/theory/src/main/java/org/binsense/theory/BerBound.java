package org.binsense.theory;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.binsense.api.decoder.Gains;

/** The curves from theory that measured BER is compared with. */
public enum BerBound {
  /** A genie reveals every other bit. No decoder does better if all columns have equal energy. */
  GENIE_BOUND("genie bound"),

  /**
   * Where AMP with the posterior mean ends on a large Gaussian matrix (Donoho, Maleki and
   * Montanari, 2009). It is a prediction, not a bound.
   */
  STATE_EVOLUTION("state evolution");

  /** The lowest Eb/N0 that {@link #ebn0For} tries. */
  public static final double LOWEST_EBN0 = -30;

  /** The highest Eb/N0 that {@link #ebn0For} tries. */
  public static final double HIGHEST_EBN0 = 60;

  /** The recursion needs more only very near a phase transition. */
  private static final int MAX_ITERATIONS = 5000;

  private final String label;

  BerBound(String label) {
    this.label = label;
  }

  /** Returns the curve's name in a legend or a table. */
  public String label() {
    return label;
  }

  /** Returns (misses + false alarms) / k. */
  public double ber(ProblemSize size, double ebn0) {
    var channel = new ScalarChannel(size);
    double noise = size.noiseVariance(ebn0, 1);
    return channel.ber(variance(size, noise, 1, channel::squaredError));
  }

  /** Returns the BER of the support of x, when each one has an unknown fading gain. */
  public double fadedBer(ProblemSize size, double ebn0, Gains gains) {
    var channel = new FadingScalarChannel(size, gains);
    double noise = size.noiseVariance(ebn0, 1);
    return channel.ber(variance(size, noise, channel.power(), channel::squaredError));
  }

  /** Returns the Eb/N0 at which the curve falls to a BER, if it does so from −30 to 60 dB. */
  public OptionalDouble ebn0For(ProblemSize size, double ber) {
    UnivariateFunction side = ebn0 -> ber(size, ebn0) > ber ? 1 : -1;
    if (side.value(LOWEST_EBN0) < 0 || side.value(HIGHEST_EBN0) > 0) {
      return OptionalDouble.empty();
    }
    // State evolution can jump, which leaves nothing better than bisection.
    return OptionalDouble.of(new BisectionSolver(1e-4).solve(100, side, LOWEST_EBN0, HIGHEST_EBN0));
  }

  /** Follows τ² ← σ² + (M/n)·mmse(τ²) down from τ² = σ² + (k/n)·E h², unless the genie helps. */
  private double variance(
      ProblemSize size, double noise, double power, UnivariateFunction squaredError) {
    if (this == GENIE_BOUND) {
      return noise;
    }
    double variance = noise + power * size.k() / size.rows();
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      double next = noise + squaredError.value(variance) / size.rows();
      if (next > variance * (1 - 1e-8)) {
        return next;
      }
      variance = next;
    }
    return variance;
  }
}
