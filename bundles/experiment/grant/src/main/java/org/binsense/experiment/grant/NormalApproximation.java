package org.binsense.experiment.grant;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;

/**
 * The best code of a size on the real AWGN channel, estimated by R = C − √(V/n)·Q⁻¹(ε): Polyanskiy,
 * Poor and Verdú, 2010, doi:10.1109/TIT.2010.2043769. As in Romanov and Ordentlich, the term
 * log(n)/2n is left out. A power is a signal's mean square over the noise's variance.
 */
public record NormalApproximation(int bits, int uses) {
  /** Below this, 1 − 2ε cannot be told from 1. */
  public static final double MIN_ERROR = 1e-15;

  /** Returns the block error probability at a power above 0. */
  public double error(double power) {
    double capacity = StrictMath.log1p(power) / 2;
    return Erf.erfc((capacity - rate()) / spread(capacity) / Math.sqrt(2)) / 2;
  }

  /** Returns the power for a block error probability from {@link #MIN_ERROR} to below 1. */
  public double power(double error) {
    if (!(error >= MIN_ERROR && error < 1)) {
      throw new IllegalArgumentException("no power gives the error " + error);
    }
    double quantile = Math.sqrt(2) * Erf.erfcInv(2 * error);
    UnivariateFunction surplus = capacity -> capacity - quantile * spread(capacity) - rate();
    double upperLimit = 2 * rate() + Math.abs(quantile) / Math.sqrt(uses);
    return StrictMath.expm1(2 * new BrentSolver(1e-14, 1e-16).solve(1000, surplus, 0, upperLimit));
  }

  /** Rates and capacities are in nats a use. */
  private double rate() {
    return bits * StrictMath.log(2) / uses;
  }

  /** Returns √(V/n). V = P(P + 2) / 2(P + 1)², and P + 1 = exp(2C). */
  private double spread(double capacity) {
    return Math.sqrt(-StrictMath.expm1(-4 * capacity) / (2.0 * uses));
  }
}
