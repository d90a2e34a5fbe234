package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.BitSet;
import org.binsense.api.decoder.Prior;
import org.binsense.api.matrix.SensingMatrix;

/** The distributions of a tiny problem, by enumeration. State s has bit j set if x_j is 1. */
final class ExactDistribution {
  private final int length;
  private final double[] misfits;
  private final double[] logPriors;

  ExactDistribution(SensingMatrix matrix, double[] y, Prior prior) {
    length = matrix.columns();
    misfits = new double[1 << length];
    logPriors = new double[1 << length];
    for (int state = 0; state < misfits.length; state++) {
      double[] x = signal(state, length);
      double[] image = matrix.multiply(x);
      for (int row = 0; row < y.length; row++) {
        misfits[state] += (y[row] - image[row]) * (y[row] - image[row]) / 2;
      }
      for (int bit = 0; bit < length; bit++) {
        double one = prior.probability(bit);
        logPriors[state] += Math.log(x[bit] == 1 ? one : 1 - one);
      }
    }
  }

  static double[] signal(int state, int length) {
    double[] x = new double[length];
    Arrays.setAll(x, bit -> state >> bit & 1);
    return x;
  }

  static int state(BitSet ones) {
    return ones.isEmpty() ? 0 : (int) ones.toLongArray()[0];
  }

  double[] pointMass(int state) {
    double[] distribution = new double[misfits.length];
    distribution[state] = 1;
    return distribution;
  }

  double[] posterior(double variance) {
    double[] weights = new double[misfits.length];
    Arrays.setAll(weights, state -> Math.exp(logWeight(state, variance)));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  double logOdds(int state, int bit, double variance) {
    return logWeight(state | 1 << bit, variance) - logWeight(state & ~(1 << bit), variance);
  }

  /** Applies the transition kernel of Algorithm 1 to a distribution. */
  double[] step(double[] distribution, double variance) {
    double[] next = new double[distribution.length];
    for (int state = 0; state < distribution.length; state++) {
      for (int bit = 0; bit < length && distribution[state] > 0; bit++) {
        double one = 1 / (1 + Math.exp(-logOdds(state, bit, variance)));
        next[state | 1 << bit] += distribution[state] * one / length;
        next[state & ~(1 << bit)] += distribution[state] * (1 - one) / length;
      }
    }
    return next;
  }

  double[] marginals(double[] distribution) {
    double[] marginals = new double[length];
    for (int state = 0; state < distribution.length; state++) {
      for (int bit = 0; bit < length; bit++) {
        marginals[bit] += distribution[state] * (state >> bit & 1);
      }
    }
    return marginals;
  }

  private double logWeight(int state, double variance) {
    return logPriors[state] - misfits[state] / variance;
  }
}
