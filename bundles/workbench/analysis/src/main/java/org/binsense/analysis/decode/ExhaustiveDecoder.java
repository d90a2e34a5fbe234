package org.binsense.analysis.decode;

import java.util.Arrays;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/**
 * The exact posterior of a tiny design, as a sum over all signals. Such a design often leaves
 * several answers open, and an iterative decoder would settle on one of them as certain.
 */
final class ExhaustiveDecoder implements Decoder {
  private static final int MAX_COLUMNS = 20;
  private static final long MAX_WORK = 1L << 25;

  /** Data that no signal can give then go to the signals that come nearest. */
  private static final double MIN_CHANCE = 1e-12;

  private final double[][] columns;
  private final double leastVariance;

  ExhaustiveDecoder(SensingMatrix matrix) {
    columns = new double[matrix.columns()][matrix.rows()];
    for (int j = 0; j < columns.length; j++) {
      matrix.column(j, columns[j]);
    }
    double energy = Arrays.stream(matrix.columnEnergies()).max().orElseThrow();
    leastVariance = MIN_CHANCE * (energy > 0 ? energy : 1);
  }

  static boolean suits(SensingMatrix matrix) {
    return matrix.columns() <= MAX_COLUMNS && (long) matrix.rows() << matrix.columns() <= MAX_WORK;
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Gaussian || channel instanceof Channel.Binary;
  }

  @Override
  public Estimate decode(Problem problem) {
    double[] logWeights = logWeights(problem);
    double top = Arrays.stream(logWeights).max().orElseThrow();
    double[] shares = new double[columns.length];
    double total = 0;
    for (int signal = 0; signal < logWeights.length; signal++) {
      if (logWeights[signal] > top + 3 * Math.log(MIN_CHANCE)) {
        double weight = StrictMath.exp(logWeights[signal] - top);
        total += weight;
        for (int rest = signal; rest != 0; rest &= rest - 1) {
          shares[Integer.numberOfTrailingZeros(rest)] += weight;
        }
      }
    }
    for (int j = 0; j < shares.length; j++) {
      shares[j] /= total;
    }
    return Estimate.ofProbabilities(shares);
  }

  /** Counting up changes only the low bits, so the sums over the higher ones are kept. */
  private double[] logWeights(Problem problem) {
    Likelihood likelihood = likelihood(problem);
    double[][] sumOfHighest = new double[columns.length + 1][columns[0].length];
    double[] logWeights = new double[1 << columns.length];
    logWeights[0] = likelihood.of(sumOfHighest[0]);
    for (int signal = 1; signal < logWeights.length; signal++) {
      int ones = Integer.bitCount(signal);
      double[] column = columns[Integer.numberOfTrailingZeros(signal)];
      for (int i = 0; i < column.length; i++) {
        sumOfHighest[ones][i] = sumOfHighest[ones - 1][i] + column[i];
      }
      logWeights[signal] = likelihood.of(sumOfHighest[ones]) + ones * problem.prior().logOdds(0);
    }
    return logWeights;
  }

  /** The logarithm, up to a constant, given Ax. */
  private interface Likelihood {
    double of(double[] sums);
  }

  private Likelihood likelihood(Problem problem) {
    double[] y = problem.measurements();
    if (problem.channel() instanceof Channel.Binary tests) {
      return ofTests(y, tests);
    }
    double variance = Math.max(leastVariance, problem.sigma() * problem.sigma());
    return sums -> {
      double squares = 0;
      for (int i = 0; i < y.length; i++) {
        squares += (y[i] - sums[i]) * (y[i] - sums[i]);
      }
      return -squares / (2 * variance);
    };
  }

  private Likelihood ofTests(double[] y, Channel.Binary tests) {
    if (Arrays.stream(columns).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry < 0)) {
      throw new UnsuitableException("a yes/no test needs a matrix without negative entries");
    }
    double yes = log(tests.sensitivity()) - log(1 - tests.specificity());
    double no = log(1 - tests.sensitivity()) - log(tests.specificity());
    return sums -> {
      double sum = 0;
      for (int i = 0; i < y.length; i++) {
        sum += sums[i] > 0 ? (y[i] > 0 ? yes : no) : 0;
      }
      return sum;
    };
  }

  private static double log(double chance) {
    return StrictMath.log(Math.max(MIN_CHANCE, chance));
  }
}
