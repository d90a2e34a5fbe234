package org.binsense.decoder.exhaustive;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/**
 * Enumerates the signals as sets of flips from the prior's mode. A flip can then only lower the log
 * prior, so a huge or infinite LLR rules signals out and does not drown the other terms.
 */
final class ExhaustiveDecoder implements Decoder {
  /**
   * The least probability of a test's outcome, and the least σ² as a fraction of a column's energy.
   * Measurements that no signal can give are then explained by the signals that come nearest.
   */
  private static final double FLOOR = 1e-12;

  /** A signal with less than this fraction of the best one's weight is left out of the sums. */
  private static final double LOG_NEGLIGIBLE = 3 * StrictMath.log(FLOOR);

  private final double[][] columns;
  private final double minVariance;

  ExhaustiveDecoder(SensingMatrix matrix) {
    columns = new double[matrix.columns()][matrix.rows()];
    for (int j = 0; j < columns.length; j++) {
      matrix.column(j, columns[j]);
    }
    double energy = Arrays.stream(matrix.columnEnergies()).max().orElseThrow();
    minVariance = FLOOR * (energy > 0 ? energy : 1);
  }

  @Override
  public boolean handles(Channel channel) {
    return channel instanceof Channel.Gaussian || channel instanceof Channel.Binary;
  }

  @Override
  public Estimate decode(Problem problem) {
    Prior prior = problem.prior();
    int mode = IntStream.range(0, columns.length).map(j -> prior.logOdds(j) > 0 ? 1 << j : 0).sum();
    double[] logWeights = logWeights(problem, mode);
    double best = Arrays.stream(logWeights).max().orElseThrow();
    double[] weightOfOne = new double[columns.length];
    double total = 0;
    for (int flips = 0; flips < logWeights.length; flips++) {
      if (logWeights[flips] - best > LOG_NEGLIGIBLE) {
        double weight = StrictMath.exp(logWeights[flips] - best);
        total += weight;
        for (int ones = mode ^ flips; ones != 0; ones &= ones - 1) {
          weightOfOne[Integer.numberOfTrailingZeros(ones)] += weight;
        }
      }
    }
    for (int j = 0; j < weightOfOne.length; j++) {
      weightOfOne[j] /= total;
    }
    return Estimate.ofProbabilities(weightOfOne);
  }

  /**
   * Returns the log posterior of each set of flips, up to a constant. Counting up changes only the
   * low bits, so Ax and the log prior are kept for the highest 0, 1, 2… flips of the current set.
   */
  private double[] logWeights(Problem problem, int mode) {
    double[] measurements = problem.measurements();
    int[] rows =
        IntStream.range(0, measurements.length)
            .filter(i -> !Double.isNaN(measurements[i]))
            .toArray();
    double[] y = select(measurements, rows);
    boolean yesNo = problem.channel() instanceof Channel.Binary;
    ToDoubleFunction<double[]> logLikelihood =
        problem.channel() instanceof Channel.Binary tests
            ? groupTesting(y, tests)
            : gaussian(y, problem.sigma());
    double[][] changes = new double[columns.length][];
    double[][] sums = new double[columns.length + 1][rows.length];
    for (int j = 0; j < columns.length; j++) {
      changes[j] = select(columns[j], rows);
      for (int i = 0; i < rows.length; i++) {
        // A test counts its items, so that taking them out again leaves exactly 0.
        double entry = yesNo ? Math.signum(changes[j][i]) : changes[j][i];
        boolean isOne = (mode >> j & 1) == 1;
        sums[0][i] += isOne ? entry : 0;
        changes[j][i] = isOne ? -entry : entry;
      }
    }
    Prior prior = problem.prior();
    double[] logPriors = new double[columns.length + 1];
    double[] logWeights = new double[1 << columns.length];
    logWeights[0] = logLikelihood.applyAsDouble(sums[0]);
    for (int flips = 1; flips < logWeights.length; flips++) {
      problem.checkCancelled();
      int count = Integer.bitCount(flips);
      int bit = Integer.numberOfTrailingZeros(flips);
      for (int i = 0; i < rows.length; i++) {
        sums[count][i] = sums[count - 1][i] + changes[bit][i];
      }
      double cost = Math.abs(prior.logOdds(bit));
      logPriors[count] = prior.isUniform() ? -count * cost : logPriors[count - 1] - cost;
      logWeights[flips] = logLikelihood.applyAsDouble(sums[count]) + logPriors[count];
    }
    return logWeights;
  }

  private ToDoubleFunction<double[]> gaussian(double[] y, double sigma) {
    double variance = Math.max(minVariance, sigma * sigma);
    return sums -> {
      double squares = 0;
      for (int i = 0; i < y.length; i++) {
        squares += (y[i] - sums[i]) * (y[i] - sums[i]);
      }
      return -squares / (2 * variance);
    };
  }

  private ToDoubleFunction<double[]> groupTesting(double[] y, Channel.Binary tests) {
    if (Arrays.stream(columns).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry < 0)) {
      throw new UnsuitableException("a yes/no test needs a matrix without negative entries");
    }
    double llrOfYes = log(tests.sensitivity()) - log(1 - tests.specificity());
    double llrOfNo = log(1 - tests.sensitivity()) - log(tests.specificity());
    return sums -> {
      double llr = 0;
      for (int i = 0; i < y.length; i++) {
        llr += sums[i] > 0 ? (y[i] > 0 ? llrOfYes : llrOfNo) : 0;
      }
      return llr;
    };
  }

  private static double[] select(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).toArray();
  }

  private static double log(double probability) {
    return StrictMath.log(Math.max(FLOOR, probability));
  }
}
