package org.binsense.decoder.lasso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.bch.Bch;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.matrix.gaussian.Gaussian;
import org.binsense.matrix.hadamard.Hadamard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LassoTest {
  private static final Parameters NONE = Parameters.defaults();
  private static final SensingMatrix IDENTITY =
      SparseMatrix.ofOnes(5, new int[][] {{0}, {1}, {2}, {3}, {4}});

  private final SplittableRandom random = new SplittableRandom(1);

  static Stream<SensingMatrix> matrices() {
    var random = new SplittableRandom(2);
    return Stream.of(
        new Gallager().draw(128, 512, NONE, random),
        new Gaussian().draw(128, 512, NONE, random),
        new Hadamard().draw(128, 512, NONE, random),
        new Bch().draw(2047, 4096, NONE, random));
  }

  @Test
  void onOrthogonalColumnsItIsTheSoftThreshold() {
    var problem =
        Problem.of(
            new double[] {2, 0.7, 0.1, -0.1, -1}, new Channel.Gaussian(1), Prior.uniform(5, 0.1));
    Parameters given = NONE.with("penalty", 0.25);

    assertThat(solve(IDENTITY, given, problem))
        .containsExactly(new double[] {1.75, 0.45, 0, 0, 0}, within(1e-5));
    assertThat(solve(IDENTITY, given.with("non-negative", "false"), problem))
        .containsExactly(new double[] {1.75, 0.45, 0, 0, -0.75}, within(1e-5));
  }

  @Test
  void theAutomaticPenaltyFollowsEachBitsPrior() {
    var prior = Prior.ofProbabilities(new double[] {0, 0.1, 0.5, 0.9, 1});
    var problem = Problem.of(new double[] {2, 2, 2, 2, 2}, new Channel.Gaussian(0.5), prior);

    assertThat(solve(IDENTITY, NONE, problem))
        .containsExactly(new double[] {0, 2 - 0.25 * Math.log(9), 2, 2, 1}, within(1e-5));
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void theSubgradientHoldsZeroOnEveryColumn(SensingMatrix matrix) {
    double energy = matrix.columnEnergies()[0];
    double penalty = 0.1 * energy;
    Problem problem = observe(matrix, signal(matrix, 10), 0.2 * Math.sqrt(energy));
    Parameters parameters =
        NONE.with("penalty", penalty).with("non-negative", "false").with("tolerance", 1e-9);

    double[] x = solve(matrix, parameters, problem);

    double[] residual = matrix.multiply(x);
    Arrays.setAll(residual, i -> problem.measurements()[i] - residual[i]);
    double[] pulls = matrix.correlate(residual);
    assertThat(Arrays.stream(x)).anyMatch(v -> v < 0).anyMatch(v -> v > 0).contains(0.0);
    for (int j = 0; j < x.length; j++) {
      double slack = (x[j] == 0 ? penalty : 0) + 2e-9 * energy;
      assertThat(pulls[j]).isCloseTo(Math.signum(x[j]) * penalty, within(slack));
    }
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void withNoNoiseItRecoversTheSignal(SensingMatrix matrix) {
    BitSet sent = signal(matrix, 10);

    assertThat(new Lasso().prepare(matrix, NONE).decode(observe(matrix, sent, 0)).ones())
        .isEqualTo(sent);
  }

  /** Taken as Poisson counts, the gaps are four standard errors: a false alarm in 10^4 seeds. */
  @Test
  void theAutomaticPenaltyBeatsOneFarLowerOrHigher() {
    SensingMatrix matrix = new Hadamard().draw(512, 4096, NONE, random);
    double sigma = 0.2;
    double automatic = sigma * sigma * Math.log(4096 / 25.0 - 1);
    double[] penalties = {0, automatic / 20, automatic * 3};
    int[] errors = new int[penalties.length];
    for (int trial = 0; trial < 40; trial++) {
      BitSet sent = signal(matrix, 25);
      Problem problem = observe(matrix, sent, sigma);
      for (int p = 0; p < penalties.length; p++) {
        BitSet wrong =
            new Lasso().prepare(matrix, NONE.with("penalty", penalties[p])).decode(problem).ones();
        wrong.xor(sent);
        errors[p] += wrong.cardinality();
      }
    }
    assertThat(errors[0]).isLessThan(errors[1]).isLessThan(errors[2]);
  }

  @ParameterizedTest
  @MethodSource("matrices")
  void saysWhenItStopsAtTheLimit(SensingMatrix matrix) {
    Problem problem = observe(matrix, signal(matrix, 10), 0.1);

    assertThat(new Lasso().prepare(matrix, NONE.with("max-iterations", 2)).decode(problem).status())
        .isEqualTo(Estimate.Status.ITERATION_LIMIT);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesAPenaltyThatMakesNoSense(double penalty) {
    assertThatThrownBy(() -> new Lasso().prepare(IDENTITY, NONE.with("penalty", penalty)))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("penalty");
  }

  private BitSet signal(SensingMatrix matrix, int weight) {
    var sent = new BitSet();
    random.ints(0, matrix.columns()).distinct().limit(weight).forEach(sent::set);
    return sent;
  }

  private Problem observe(SensingMatrix matrix, BitSet sent, double sigma) {
    double[] x = new double[matrix.columns()];
    sent.stream().forEach(j -> x[j] = 1);
    double[] y = matrix.multiply(x);
    Arrays.setAll(y, i -> y[i] + sigma * random.nextGaussian());
    var prior = Prior.uniform(x.length, sent.cardinality() / (double) x.length);
    return Problem.of(y, new Channel.Gaussian(sigma), prior);
  }

  private static double[] solve(SensingMatrix matrix, Parameters parameters, Problem problem) {
    Estimate estimate = new Lasso().prepare(matrix, parameters).decode(problem);
    assertThat(estimate.status()).isEqualTo(Estimate.Status.CONVERGED);
    return IntStream.range(0, matrix.columns()).mapToDouble(estimate::score).toArray();
  }
}
