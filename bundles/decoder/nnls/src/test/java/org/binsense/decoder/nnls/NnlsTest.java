package org.binsense.decoder.nnls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NnlsTest {
  private static final Parameters DEFAULTS = Parameters.defaults();

  enum Kind {
    GALLAGER,
    GAUSSIAN,
    HADAMARD,
    SIGNED_SPARSE
  }

  private SplittableRandom random = new SplittableRandom(1);

  @Property(seed = "3", tries = 40)
  void fitsAsWellAsTheBestSupport(@ForAll Kind kind, @ForAll long seed) {
    random = new SplittableRandom(seed);
    SensingMatrix matrix = draw(kind, 6, 9);
    Problem problem = problem(matrix, signal(9, 2), 0.5, 2);

    Estimate estimate = prepare(matrix, DEFAULTS.with("tolerance", 1e-10)).decode(problem);

    assertThat(matrix.multiply(scores(estimate)))
        .containsExactly(Oracles.bestFit(matrix, problem.measurements()), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"GAUSSIAN", "HADAMARD", "SIGNED_SPARSE"})
  void amongExactFitsItFindsTheLeastSum(Kind kind) {
    SensingMatrix matrix = draw(kind, 32, 256);
    for (int trial = 0; trial < 5; trial++) {
      Problem problem = problem(matrix, signal(256, 4), 0.2, 4);

      double[] x = scores(prepare(matrix, DEFAULTS).decode(problem));

      assertThat(matrix.multiply(x)).containsExactly(problem.measurements(), within(1e-3));
      assertThat(Arrays.stream(x).sum())
          .isCloseTo(Oracles.leastSum(matrix, problem.measurements()), withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @EnumSource
  void recoversASignalFromExactMeasurements(Kind kind) {
    SensingMatrix matrix = draw(kind, 128, 512);
    double[] signal = signal(512, 10);

    Estimate estimate = prepare(matrix, DEFAULTS).decode(problem(matrix, signal, 0, 10));

    assertThat(estimate.status()).isEqualTo(Estimate.Status.CONVERGED);
    assertThat(scores(estimate)).containsExactly(signal, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aBatchChangesNoEstimate(Kind kind) {
    SensingMatrix matrix = draw(kind, 32, 100);
    List<Problem> problems =
        Stream.of(0.0, 0.3, 5.0, 0.01).map(s -> problem(matrix, signal(100, 4), s, 4)).toList();

    assertThat(prepare(matrix, DEFAULTS).decodeAll(problems))
        .isEqualTo(problems.stream().map(p -> prepare(matrix, DEFAULTS).decode(p)).toList());
  }

  @ParameterizedTest
  @EnumSource
  void saysWhenItStopsAtTheLimit(Kind kind) {
    SensingMatrix matrix = draw(kind, 32, 100);
    Problem problem = problem(matrix, signal(100, 8), 0.3, 8);

    Estimate estimate = prepare(matrix, DEFAULTS.with("max-iterations", 8)).decode(problem);

    assertThat(estimate.status()).isEqualTo(Estimate.Status.ITERATION_LIMIT);
    assertThat(Arrays.stream(scores(estimate)).sum()).isPositive();
  }

  @Test
  void knownBitsStayAsTheyAre() {
    var identity = SparseMatrix.ofOnes(4, new int[][] {{0}, {1}, {2}, {3}});
    var prior = Prior.ofProbabilities(new double[] {0, 1, 0.01, 0.99});
    var problem = Problem.of(new double[] {2, -2, 0.6, 0.4}, new Channel.Gaussian(1), prior);

    Estimate estimate = prepare(identity, DEFAULTS).decode(problem);

    assertThat(scores(estimate)).containsExactly(new double[] {0, 1, 0.6, 0.4}, within(1e-9));
    assertThat(estimate.ones().stream()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @CsvSource({"tolerance,0", "tolerance,NaN", "max-iterations,0"})
  void refusesAGoalThatCannotBeMet(String key, String value) {
    assertThatThrownBy(() -> prepare(draw(Kind.GALLAGER, 6, 9), DEFAULTS.with(key, value)))
        .isInstanceOfSatisfying(
            UnsuitableException.class, e -> assertThat(e.parameter()).contains(key));
  }

  /**
   * Figure 1 of Romanov and Ordentlich (2021) at 1 dB. Each case allows four standard errors, and
   * so fails by chance about once in 1000 seeds. On bch only the published side is bounded.
   */
  @ParameterizedTest
  @CsvSource({
    "false,100,0.2246,0.0051",
    "false,300,0.4459,0.0071",
    "true,100,0.2021,0.0046",
    "true,300,0.4285,0.0068"
  })
  void matchesThePublishedErrorRate(boolean bch, int k, double published, double standardError) {
    SensingMatrix matrix =
        bch
            ? new Bch().draw(2047, 16384, DEFAULTS, random)
            : new Gallager().draw(2048, 16384, DEFAULTS, random);
    double sigma = Math.sqrt(matrix.columnEnergies()[0] / (2 * 14 * Math.pow(10, 0.1)));
    Decoder decoder = prepare(matrix, DEFAULTS);
    var ber = new SummaryStatistics();
    for (int trial = 0; trial < (bch ? 16 : 50); trial++) {
      double[] signal = signal(16384, k);
      Estimate estimate = decoder.decode(problem(matrix, signal, sigma, k));
      assertThat(estimate.status()).isEqualTo(Estimate.Status.CONVERGED);
      var wrong = estimate.ones();
      IntStream.range(0, 16384).filter(j -> signal[j] == 1).forEach(wrong::flip);
      ber.addValue(wrong.cardinality() / (double) k);
    }
    double margin =
        4 * Math.hypot(standardError, Math.sqrt(ber.getVariance() / (double) ber.getN()));
    assertThat(ber.getMean()).isBetween(bch ? 0 : published - margin, published + margin);
  }

  private SensingMatrix draw(Kind kind, int rows, int columns) {
    return switch (kind) {
      case GALLAGER ->
          new Gallager().draw(rows, columns, DEFAULTS.with("degree", rows < 32 ? 2 : 8), random);
      case GAUSSIAN -> new Gaussian().draw(rows, columns, DEFAULTS, random);
      case HADAMARD -> new Hadamard().draw(rows, columns, DEFAULTS, random);
      case SIGNED_SPARSE -> {
        int[][] places = new int[columns][];
        double[][] values = new double[columns][];
        Arrays.setAll(places, j -> random.ints(0, rows).distinct().limit(5).toArray());
        Arrays.setAll(values, j -> random.doubles(5, -1, 1).toArray());
        yield SparseMatrix.ofValues(rows, places, values);
      }
    };
  }

  private double[] signal(int length, int k) {
    return random.ints(length, 0, length).mapToDouble(u -> u < k ? 1 : 0).toArray();
  }

  private Problem problem(SensingMatrix matrix, double[] signal, double sigma, double k) {
    double[] y =
        Arrays.stream(matrix.multiply(signal))
            .map(v -> v + sigma * random.nextGaussian())
            .toArray();
    return Problem.of(
        y, new Channel.Gaussian(sigma), Prior.uniform(signal.length, k / signal.length));
  }

  private static Decoder prepare(SensingMatrix matrix, Parameters parameters) {
    return new Nnls().prepare(matrix, parameters);
  }

  private static double[] scores(Estimate estimate) {
    return IntStream.range(0, estimate.length()).mapToDouble(estimate::score).toArray();
  }
}
