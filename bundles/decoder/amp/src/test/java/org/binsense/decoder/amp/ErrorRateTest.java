package org.binsense.decoder.amp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.matrix.SensingMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Error rates at the paper's size. Each comparison allows four standard errors, taken from the
 * counts of whole trials, so a decoder with the stated rate fails about once in 10,000 seeds.
 */
class ErrorRateTest {
  private static final int ROWS = 2048;
  private static final int COLUMNS = 16384;

  private record Rate(double mean, double standardError) {}

  @ParameterizedTest
  @CsvSource({
    "hadamard,100,1,200",
    "hadamard,300,2,50",
    "bch,100,1,200",
    "bch,300,2,50",
    "gallager,100,1,50",
    "gallager,300,2,25"
  })
  void followsStateEvolution(String type, int k, double ebn0, int trials) {
    Rate rate = measure(type, k, ebn0, trials);
    double predicted = stateEvolution(k, ebn0);
    assertThat(rate.standardError()).isLessThan(predicted / 5);
    assertThat(rate.mean()).isCloseTo(predicted, within(4 * rate.standardError()));
  }

  /**
   * The rates and their errors are from the data behind Figure 1 of Romanov and Ordentlich (2021).
   */
  @Tag("slowest")
  @ParameterizedTest
  @CsvSource({
    "100,0.5,0.0740,0.0030",
    "100,1,0.0410,0.0026",
    "100,2,0.0107,0.0011",
    "300,1,0.0313,0.0014",
    "300,2,0.0064,0.0006"
  })
  void isNoWorseThanPublishedOnTheGaussianMatrix(
      int k, double ebn0, double published, double error) {
    Rate rate = measure("gaussian", k, ebn0, 100);
    assertThat(rate.mean())
        .isBetween(
            stateEvolution(k, ebn0) - 4 * rate.standardError(),
            published + 4 * Math.hypot(error, rate.standardError()));
  }

  private static Rate measure(String type, int k, double ebn0, int trials) {
    var random = new SplittableRandom(1);
    SensingMatrix matrix = TestProblem.matrix(type, ROWS, COLUMNS, random);
    List<TestProblem> drawn =
        IntStream.range(0, trials)
            .mapToObj(t -> TestProblem.draw(matrix, k, ebn0, random))
            .toList();
    List<Estimate> estimates =
        new Amp()
            .prepare(matrix, Parameters.defaults())
            .decodeAll(drawn.stream().map(TestProblem::problem).toList());
    double[] rates =
        IntStream.range(0, trials)
            .mapToDouble(t -> drawn.get(t).errors(estimates.get(t)) / (double) k)
            .toArray();
    double mean = Arrays.stream(rates).average().orElseThrow();
    double squares = Arrays.stream(rates).map(rate -> (rate - mean) * (rate - mean)).sum();
    return new Rate(mean, Math.sqrt(squares / (trials - 1) / trials));
  }

  /** Iterates τ² ← σ² + (M/n)·mmse(τ²) by quadrature, and returns the errors over k. */
  private static double stateEvolution(int k, double ebn0) {
    double density = (double) k / COLUMNS;
    double noise = 1 / (2 * 14 * Math.pow(10, ebn0 / 10));
    double variance = noise + (double) k / ROWS;
    double errors = 0;
    for (int t = 0; t < 50; t++) {
      double mmse = 0;
      errors = 0;
      for (int point = -3000; point < 4000; point++) {
        double b = point * 1e-3;
        double weight = 1e-3 / Math.sqrt(2 * Math.PI * variance);
        double zero = weight * (1 - density) * Math.exp(-b * b / (2 * variance));
        double one = weight * density * Math.exp(-(b - 1) * (b - 1) / (2 * variance));
        mmse += zero * one / (zero + one);
        errors += Math.min(zero, one);
      }
      variance = noise + mmse * COLUMNS / ROWS;
    }
    return errors / density;
  }
}
