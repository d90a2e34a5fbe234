package org.binsense.decoder.glauber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks, with no sampling error, the facts on which the exactness of the chain rests. */
class FlipCandidateFilterTest {
  private static final int LENGTH = 64;
  private static final double THRESHOLD = -3;

  @Property(seed = "1", tries = 70)
  void afterAnyFlipsEveryLikelyBitIsACandidateAndEveryAnswerIsExact(
      @ForAll MatrixKind kind, @ForAll boolean uniform, @ForAll long seed) {
    SensingMatrix matrix = kind.draw(40, LENGTH, seed);
    var random = new SplittableRandom(seed);
    Prior prior =
        uniform
            ? Prior.uniform(LENGTH, 0.15)
            : Prior.ofProbabilities(random.doubles(LENGTH, 0.01, 0.3).toArray());
    Problems.Drawn drawn = Problems.draw(matrix, prior, Problems.sigma(matrix, 0), random);
    Problem problem = drawn.problem();
    MatrixColumns columns = MatrixColumns.of(matrix);
    var state = new AwgnChainState(columns);
    var filter = new FlipCandidateFilter(columns, state);
    var policy = new ScriptedSkipPolicy(Logistic.of(THRESHOLD), 1, 1);
    state.reset(problem);
    state.setVariance(problem.sigma() * problem.sigma());
    filter.reset(THRESHOLD);
    int[] sent = drawn.signal().stream().toArray();
    for (int flip = 0; flip < 60; flip++) {
      filter.refresh(policy);
      double[] logOdds = logOdds(matrix, problem, Problems.asVector(state.ones(), LENGTH));
      for (int bit = 0; bit < LENGTH; bit++) {
        double ofFlipping = state.ones().get(bit) ? -logOdds[bit] : logOdds[bit];
        assertThat(ofFlipping < THRESHOLD + 1e-4 || filter.candidates().contains(bit)).isTrue();
        if (Math.abs(ofFlipping) < 15) {
          double below = Logistic.of(ofFlipping - 1e-3);
          double above = Logistic.of(ofFlipping + 1e-3);
          assertThat(filter.flips(bit, below) && state.flips(bit, below)).isTrue();
          assertThat(filter.flips(bit, above) || state.flips(bit, above)).isFalse();
        }
      }
      // Sent bits make stable ones, and only those get propagated.
      boolean ofSignal = sent.length > 0 && random.nextInt(4) > 0;
      filter.flip(ofSignal ? sent[random.nextInt(sent.length)] : random.nextInt(LENGTH));
    }
    assertThat(filter.exactLogOdds())
        .containsExactly(
            logOdds(matrix, problem, Problems.asVector(state.ones(), LENGTH)), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-3, 0x1p-5, 0.04, 0.9})
  void theWaitsHazardIsALogarithm(double probability) {
    assertThat(AwgnChain.hazard(probability))
        .isCloseTo(-Math.log1p(-probability), withinPercentage(1e-13));
  }

  @ParameterizedTest
  @ValueSource(ints = {65536, 65537})
  void theLastRowIsReachedWithNarrowAndWithWideIndices(int rows) {
    double[] vector = new double[rows];
    vector[rows - 1] = 3;
    MatrixColumns columns =
        MatrixColumns.of(SparseMatrix.ofOnes(rows, new int[][] {{1, rows - 1}}));
    assertThat(columns.dot(0, vector)).isEqualTo(3);
  }

  private static double[] logOdds(SensingMatrix matrix, Problem problem, double[] x) {
    double[] residual = matrix.multiply(x);
    for (int row = 0; row < residual.length; row++) {
      residual[row] = problem.measurements()[row] - residual[row];
    }
    double[] logOdds = matrix.correlate(residual);
    double[] energies = matrix.columnEnergies();
    for (int bit = 0; bit < x.length; bit++) {
      logOdds[bit] =
          problem.prior().logOdds(bit)
              + (logOdds[bit] + (x[bit] - 0.5) * energies[bit]) / Math.pow(problem.sigma(), 2);
    }
    return logOdds;
  }
}
