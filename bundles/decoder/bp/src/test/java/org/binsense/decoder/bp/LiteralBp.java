package org.binsense.decoder.bp;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.binsense.api.decoder.Problem;

/** The textbook recursion in double precision: every message is worked out from scratch. */
final class LiteralBp {
  private final TestProblem instance;
  private final Problem problem;
  private final Bp.Config config;

  /** Indexed by row and bit; 0 where there is no entry. */
  private final double[][] messages;

  private double excessVariance;

  private LiteralBp(TestProblem instance, Bp.Config config) {
    this.instance = instance;
    this.config = config;
    problem = instance.problem();
    messages = new double[instance.matrix().rows()][instance.matrix().columns()];
  }

  /** Returns the log-odds after all of the settings' iterations. */
  static double[] run(TestProblem instance, String settings) {
    var literal = new LiteralBp(instance, TestProblem.settings(settings).as(Bp.Config.class));
    for (int done = 0; done < literal.config.maxIterations(); done++) {
      literal.iterate();
    }
    double[] logOdds = new double[instance.matrix().columns()];
    Arrays.setAll(logOdds, bit -> literal.belief(literal.messages, bit, -1));
    return logOdds;
  }

  static double logSum(double a, double b) {
    double high = Math.max(a, b);
    double gap = Math.min(a, b) - high;
    return gap > -40 ? high + Math.log1p(Math.exp(gap)) : high;
  }

  private void iterate() {
    double[][] visible =
        config.schedule() == Bp.Schedule.LAYERED
            ? messages
            : Arrays.stream(messages).map(double[]::clone).toArray(double[][]::new);
    for (int index = 0; index < messages.length; index++) {
      int row = index;
      int[] bits = instance.matrix().columnsOf(row);
      double[] extrinsic =
          Arrays.stream(bits).mapToDouble(bit -> belief(visible, bit, row)).toArray();
      double noise = bits.length > 0 ? inflatedNoise(row, extrinsic) : 0;
      for (int place = 0; place < bits.length; place++) {
        double fresh =
            config.factors() == Bp.Factors.GAUSSIAN
                ? gaussian(row, extrinsic, place, noise)
                : count(row, extrinsic, place);
        messages[row][bits[place]] =
            config.damping() * messages[row][bits[place]] + (1 - config.damping()) * fresh;
      }
    }
  }

  private double belief(double[][] visible, int bit, int withoutRow) {
    double sum = problem.prior().logOdds(bit);
    for (int row : instance.matrix().rowsOf(bit)) {
      sum += row == withoutRow ? 0 : visible[row][bit];
    }
    return sum;
  }

  private double count(int row, double[] extrinsic, int receiver) {
    DoubleBinaryOperator combine =
        config.algorithm() == Bp.Algorithm.SUM_PRODUCT ? Double::sum : Math::max;
    double[] probabilities = new double[extrinsic.length];
    probabilities[0] = 1;
    for (int place = 0; place < extrinsic.length; place++) {
      double one = probability(extrinsic[place]);
      double zero = probability(-extrinsic[place]);
      for (int c = probabilities.length - 1; c >= 0 && place != receiver; c--) {
        probabilities[c] =
            combine.applyAsDouble(zero * probabilities[c], c > 0 ? one * probabilities[c - 1] : 0);
      }
    }
    double[] evidence = new double[2];
    for (int value = 0; value < 2; value++) {
      for (int c = 0; c < probabilities.length; c++) {
        double z = (problem.measurements()[row] - c - value) / problem.sigma();
        evidence[value] =
            combine.applyAsDouble(evidence[value], probabilities[c] * Math.exp(-z * z / 2));
      }
    }
    return Math.log(evidence[1] / evidence[0]);
  }

  private double gaussian(int row, double[] extrinsic, int receiver, double noise) {
    Misfit others = misfit(row, extrinsic, receiver);
    double ifOne = others.residual() - instance.matrix().valuesOfRow(row)[receiver];
    return (Math.pow(others.residual(), 2) - ifOne * ifOne) / (2 * (others.variance() + noise));
  }

  private double inflatedNoise(int row, double[] extrinsic) {
    Misfit all = misfit(row, extrinsic, -1);
    double square = all.residual() * all.residual();
    double unit =
        Arrays.stream(instance.matrix().valuesOfRow(row)).map(a -> a * a).max().orElseThrow();
    double excess = (square / GaussianRule.VARIANCE_MARGIN - all.variance()) / unit;
    excessVariance += (excess - excessVariance) / GaussianRule.AVERAGED_ROWS;
    double outlier = square / Math.pow(GaussianRule.MAX_DEVIATIONS, 2) - all.variance();
    return Math.max(problem.sigma() * problem.sigma(), Math.max(excessVariance * unit, outlier));
  }

  private record Misfit(double residual, double variance) {}

  private Misfit misfit(int row, double[] extrinsic, int withoutPosition) {
    double[] entries = instance.matrix().valuesOfRow(row);
    double residual = problem.measurements()[row];
    double variance = 0;
    for (int place = 0; place < extrinsic.length; place++) {
      double p = place == withoutPosition ? 0 : probability(extrinsic[place]);
      residual -= entries[place] * p;
      variance += entries[place] * entries[place] * p * (1 - p);
    }
    return new Misfit(residual, variance);
  }

  private static double probability(double logOdds) {
    return 1 / (1 + Math.exp(-logOdds));
  }
}
