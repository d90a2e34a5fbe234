package org.binsense.theory;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.expm1;
import static org.apache.commons.math3.util.FastMath.log1p;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;

/**
 * The information density of a Gaussian codeword of power P over n uses of a channel with unit
 * noise. It is distributed as (n/2)·log(1 + P) + √(P·r/(1 + P))·z, for a normal z and a chi-squared
 * r with n degrees of freedom. The mean over r is a trapezoid sum along u = log(r/n).
 */
final class InformationDensity {
  private final int channelUses;
  private final double[] nodes;
  private final double[] weights;

  /** Leaves out the values of r whose density is below exp(−depth) of the highest. */
  InformationDensity(int channelUses, double depth) {
    this.channelUses = channelUses;
    double step = 1 / Math.sqrt(channelUses / 2.0 + depth);
    nodes = DoubleStream.concat(side(0, step, depth), side(-step, -step, depth)).toArray();
    double total = Arrays.stream(nodes).map(u -> exp(logWeight(u))).sum();
    weights = Arrays.stream(nodes).map(u -> exp(logWeight(u)) / total).toArray();
  }

  /** Returns the probability that one user's information density is at most γ. */
  double below(double gamma, double power) {
    double gap = channelUses / 2.0 * log1p(power) - gamma;
    double scaled = gap / Math.sqrt(2.0 * channelUses * power / (1 + power));
    double probability = 0;
    for (int i = 0; i < nodes.length; i++) {
      probability += weights[i] * Erf.erfc(scaled * exp(-nodes[i] / 2)) / 2;
    }
    return Math.min(1, probability);
  }

  /**
   * Bounds the probability that the least of several users' densities is at most γ. They are
   * independent given the noise, so by Jensen's inequality taking them as independent can only
   * raise it.
   */
  double leastBelow(double gamma, double power, int users) {
    return -expm1(users * log1p(-below(gamma, power)));
  }

  private DoubleStream side(double first, double step, double depth) {
    return DoubleStream.iterate(first, u -> logWeight(u) > -depth, u -> u + step);
  }

  private double logWeight(double u) {
    return channelUses / 2.0 * (u - expm1(u));
  }
}
