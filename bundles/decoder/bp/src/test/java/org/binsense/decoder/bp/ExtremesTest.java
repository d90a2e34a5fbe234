package org.binsense.decoder.bp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.frame.SparseTightFrame;

/** An estimate refuses NaN, so each decode here also shows that there is none. */
class ExtremesTest {
  private static final double[] SIGMAS = {0, 1e-300, 7e-4, 0.3, 24, 1e200};
  private static final List<String> VARIANTS =
      List.of("", "schedule=flooding", "factors=gaussian", "algorithm=max-product");

  @Property(seed = "4", tries = 40)
  void knownBitsStayKnownOnAnyMatrixAtAnyNoise(
      @ForAll @IntRange(min = 1, max = 20) int rows,
      @ForAll @IntRange(min = 1, max = 50) int columns,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    var binary = TestProblem.irregular(rows, columns, random.nextDouble(), seed);
    var real = TestProblem.revalued(binary, Math.pow(10, random.nextInt(-60, 60)), seed);
    Prior prior = TestProblem.mixedPrior(columns, seed);
    for (double sigma : SIGMAS) {
      for (String variant : VARIANTS) {
        assertKeepsKnownBits(TestProblem.draw(binary, prior, sigma, seed), variant);
      }
      assertKeepsKnownBits(TestProblem.draw(real, prior, sigma, seed), "");
    }
  }

  @Example
  void survivesMeasurementsThatNoSignalExplains() {
    SparseMatrix matrix = TestProblem.gallager(64, 1024, 8, 1);
    for (Prior prior : List.of(Prior.uniform(1024, 1e-9), TestProblem.mixedPrior(1024, 1))) {
      for (double measured : new double[] {-1e300, -3, 0, 0.5, 100, 1e300}) {
        var instance = TestProblem.draw(matrix, prior, 0, 1);
        double[] y = new double[64];
        Arrays.fill(y, measured);
        var absurd = instance.with(Problem.of(y, instance.problem().channel(), prior));
        VARIANTS.forEach(variant -> assertKeepsKnownBits(absurd, variant));
      }
    }
  }

  @Example
  void recoversTheSignalFromCleanMeasurements() {
    SparseMatrix matrix = TestProblem.gallager(256, 2048, 16, 1);
    var frame =
        new SparseTightFrame()
            .draw(256, 2048, TestProblem.settings(""), new SplittableRandom(1))
            .sparse()
            .orElseThrow();
    for (double sigma : new double[] {0, 7e-4, 0.15}) {
      for (int k : new int[] {1, 10, 40}) {
        var binary = TestProblem.draw(matrix, k, sigma, k);
        var real = TestProblem.draw(TestProblem.revalued(matrix, 1, 2), k, sigma, k);
        for (var instance : List.of(binary, real, TestProblem.draw(frame, k, sigma, k))) {
          Estimate estimate = instance.decode("");
          assertThat(estimate.ones()).as("σ %s, k %d", sigma, k).isEqualTo(instance.signal());
          assertThat(estimate.status()).isEqualTo(Estimate.Status.CONVERGED);
        }
      }
    }
  }

  @Example
  void handlesARowWithTooManyOnesForATable() {
    int[][] rowsOf = new int[100_000][];
    Arrays.setAll(rowsOf, bit -> new int[] {0, bit + 1});
    var instance = TestProblem.draw(SparseMatrix.ofOnes(100_001, rowsOf), 50_000, 0.05, 1);
    assertThat(instance.errors(instance.decode(""))).isZero();
  }

  @Example
  void returnsThePriorInVeryStrongNoise() {
    Estimate estimate =
        TestProblem.draw(TestProblem.gallager(256, 2048, 16, 1), 20, 1e4, 1).decode("");
    for (int bit = 0; bit < 2048; bit++) {
      assertThat(estimate.probability(bit) * 2048).isBetween(19.9, 20.1);
    }
  }

  private static void assertKeepsKnownBits(TestProblem instance, String variant) {
    Estimate estimate = instance.decode(variant + " max-iterations=8");
    Prior prior = instance.problem().prior();
    for (int bit = 0; bit < prior.length(); bit++) {
      if (Double.isInfinite(prior.logOdds(bit))) {
        assertThat(estimate.logOdds(bit)).isEqualTo(prior.logOdds(bit));
      } else {
        assertThat(estimate.logOdds(bit)).isFinite();
      }
    }
  }
}
