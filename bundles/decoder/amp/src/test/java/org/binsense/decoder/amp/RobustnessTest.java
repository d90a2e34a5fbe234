package org.binsense.decoder.amp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Estimate.Status;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.gallager.Gallager;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Noise levels, priors and matrices far from those that AMP was derived for. */
class RobustnessTest {
  private final RandomGenerator random = new SplittableRandom(1);

  private static Estimate decode(SensingMatrix matrix, Problem problem) {
    return new Amp().prepare(matrix, Parameters.defaults()).decode(problem);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "hadamard", "bch", "gallager"})
  void isExactWithoutNoiseAndKeepsThePriorInHeavyNoise(String type) {
    SensingMatrix matrix = TestProblem.matrix(type, 256, 1024, random);
    for (double ebn0 : new double[] {60, Double.POSITIVE_INFINITY}) {
      TestProblem trial = TestProblem.draw(matrix, 15, ebn0, random);
      Estimate estimate = decode(matrix, trial.problem());
      assertThat(estimate.status()).isEqualTo(Status.CONVERGED);
      assertThat(estimate.ones()).isEqualTo(trial.signal());
    }
    Estimate estimate = decode(matrix, TestProblem.draw(matrix, 15, -30, random).problem());
    assertThat(IntStream.range(0, 1024).mapToDouble(estimate::probability).sum())
        .isCloseTo(15, within(1.0));
  }

  @Test
  void isExactWhenMostRowsMeasureNothing() {
    SensingMatrix matrix =
        new Gallager().draw(512, 4096, Parameters.defaults().with("degree", 4), random);
    for (int t = 0; t < 100; t++) {
      TestProblem trial = TestProblem.draw(matrix, 25, Double.POSITIVE_INFINITY, random);
      assertThat(trial.errors(decode(matrix, trial.problem()))).isZero();
    }
  }

  @Test
  void knownBitsMakeAHopelessProblemEasy() {
    SensingMatrix matrix = TestProblem.matrix("hadamard", 256, 2048, random);
    Prior prior =
        Prior.ofProbabilities(
            IntStream.range(0, 2048).mapToDouble(j -> j < 200 ? 0.1 : j % 2).toArray());
    TestProblem trial = TestProblem.draw(matrix, prior, 10, random);
    Estimate estimate = decode(matrix, trial.problem());
    assertThat(trial.errors(estimate)).isZero();
    assertThat(estimate.probability(200)).isZero();
    assertThat(estimate.probability(201)).isOne();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void decodesUnequalColumnsAmongEmptyRowsAtAnyScale(double scale) {
    int[][] rows = new int[1024][];
    double[][] values = new double[rows.length][];
    for (int j = 0; j < rows.length; j++) {
      rows[j] =
          random
              .ints(0, 256)
              .distinct()
              .limit(j == 0 ? 0 : 10 + j % 30)
              .map(row -> 3 * row)
              .toArray();
      values[j] = random.doubles(rows[j].length, scale / 2, 2 * scale).toArray();
    }
    SensingMatrix matrix = SparseMatrix.ofValues(768, rows, values);
    Prior prior =
        Prior.ofProbabilities(
            IntStream.range(0, 1024).mapToDouble(j -> j == 0 ? 1e-9 : 0.02).toArray());
    TestProblem trial = TestProblem.draw(matrix, prior, 15, random);
    Estimate estimate = decode(matrix, trial.problem());
    assertThat(trial.errors(estimate)).isZero();
    assertThat(estimate.logOdds(0)).isCloseTo(prior.logOdds(0), within(1e-4));
  }

  @Test
  void reportsDivergenceThatOnlyDampingPrevents() {
    // A few heavy rows give singular values far outside the bulk.
    int[][] rows = new int[2048][];
    Arrays.setAll(
        rows,
        j ->
            IntStream.range(0, 256)
                .filter(i -> random.nextInt(256) < (i % 4 == 0 ? 40 : 8))
                .toArray());
    SensingMatrix matrix = SparseMatrix.ofOnes(256, rows);
    Decoder plain = new Amp().prepare(matrix, Parameters.defaults().with("adaptive", "false"));
    int diverged = 0;
    for (int t = 0; t < 10; t++) {
      TestProblem trial = TestProblem.draw(matrix, 20, 6, random);
      diverged += plain.decode(trial.problem()).equals(Estimate.diverged(2048)) ? 1 : 0;
      assertThat(trial.errors(decode(matrix, trial.problem()))).isLessThan(3);
    }
    assertThat(diverged).isGreaterThan(5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, 1e300})
  void reportsMeasurementsBeyondTheFloatsAsDivergence(double value) {
    double[] y = {value, 0, value, value};
    Problem problem = Problem.of(y, new Channel.Gaussian(1), Prior.uniform(8, 0.2));
    assertThat(decode(TestProblem.matrix("hadamard", 4, 8, random), problem).status())
        .isEqualTo(Status.DIVERGED);
  }

  @Property(seed = "1", tries = 500)
  void endsOnTinyProblemsAndObeysKnownBits(
      @ForAll @IntRange(min = 1, max = 6) int rows,
      @ForAll @IntRange(min = 1, max = 9) int columns,
      @ForAll long seed) {
    var stream = new SplittableRandom(seed);
    SensingMatrix matrix =
        stream.nextBoolean()
            ? TestProblem.matrix("gaussian", rows, columns, stream)
            : new Gallager()
                .draw(
                    rows,
                    columns,
                    Parameters.defaults().with("degree", stream.nextInt(1, rows + 1)),
                    stream);
    Prior prior =
        Prior.ofProbabilities(
            stream.ints(columns, 0, 4).mapToDouble(third -> third / 3.0).toArray());
    double ebn0 = new double[] {-30, 0, 60, Double.POSITIVE_INFINITY}[stream.nextInt(4)];
    Estimate estimate = decode(matrix, TestProblem.draw(matrix, prior, ebn0, stream).problem());
    for (int j = 0; j < columns && estimate.status() != Status.DIVERGED; j++) {
      if (Double.isInfinite(prior.logOdds(j))) {
        assertThat(estimate.logOdds(j)).isEqualTo(prior.logOdds(j));
      } else {
        assertThat(estimate.logOdds(j)).isFinite();
      }
    }
  }
}
