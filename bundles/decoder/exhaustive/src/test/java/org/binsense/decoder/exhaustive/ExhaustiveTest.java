package org.binsense.decoder.exhaustive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

class ExhaustiveTest {
  /** Priors may be uniform or not, above one half, 0 or 1, and measurements may be missing. */
  @Property(seed = "13", tries = 400)
  void probabilitiesAreThoseOfBayesRule(
      @ForAll @IntRange(min = 1, max = 6) int rows,
      @ForAll @IntRange(min = 1, max = 8) int columns,
      @ForAll boolean yesNo,
      @ForAll boolean uniform,
      @ForAll long seed) {
    var random = new Random(seed);
    double[][] a = new double[rows][columns];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextBoolean() ? 0 : random.nextDouble(yesNo ? 0 : -1, 1));
    }
    double[] p = random.doubles(columns, -0.2, 1.2).map(v -> Math.max(0, Math.min(1, v))).toArray();
    if (uniform) {
      Arrays.fill(p, p[0]);
    }
    double[] y = new double[rows];
    Arrays.setAll(
        y,
        i ->
            random.nextInt(4) == 0
                ? Double.NaN
                : yesNo ? random.nextInt(2) : random.nextGaussian());
    Channel channel =
        yesNo
            ? new Channel.Binary(random.nextDouble(0.6, 0.99), random.nextDouble(0.6, 0.99))
            : new Channel.Gaussian(random.nextDouble(0.4, 2));
    Prior prior = uniform ? Prior.uniform(columns, p[0]) : Prior.ofProbabilities(p);
    assertThat(probabilities(a, Problem.of(y, channel, prior)))
        .containsExactly(bayesRule(a, y, channel, p), within(1e-11));
  }

  /** One pool of two items is positive: 0.1 · 0.9 / (0.19 · 0.9 + 0.81 · 0.2) = 10/37. */
  @Test
  void givesAWorkedExample() {
    var problem = Problem.of(new double[] {1}, new Channel.Binary(0.9, 0.8), Prior.uniform(2, 0.1));
    assertThat(probabilities(new double[][] {{1, 1}}, problem))
        .containsExactly(new double[] {10.0 / 37, 10.0 / 37}, within(1e-14));
  }

  @Test
  void aHugeLlrLeavesTheOtherBitsTheirEvidence() {
    Prior prior = Prior.ofLogOdds(new double[] {Double.MAX_VALUE, 1e30, 0});
    var problem = Problem.of(new double[] {3}, new Channel.Gaussian(1), prior);
    assertThat(probabilities(new double[][] {{1, 1, 1}}, problem))
        .containsExactly(new double[] {1, 1, 1 / (1 + Math.exp(-0.5))}, within(1e-14));
  }

  @Test
  void exactSumsLeaveEqualColumnsEven() {
    var problem = Problem.of(new double[] {1, 0}, new Channel.Gaussian(0), Prior.uniform(3, 0.2));
    assertThat(probabilities(new double[][] {{1, 1, 1}, {0, 0, 1}}, problem))
        .containsExactly(0.5, 0.5, 0);
  }

  @Test
  void impossibleMeasurementsGoToTheNearestSignal() {
    double[][] a = {{1, 0}, {1, 0}, {1, 1}};
    Prior prior = Prior.uniform(2, 0.2);
    var sums = Problem.of(new double[] {1e6, 1.1, 0.9}, new Channel.Gaussian(0), prior);
    assertThat(probabilities(a, sums)[0]).isEqualTo(1);
    var tests = Problem.of(new double[] {1, 1, 0}, new Channel.Binary(1, 1), prior);
    assertThat(probabilities(a, tests)).containsExactly(new double[] {1, 0.2}, within(1e-9));
  }

  @Test
  void refusesALargeMatrixWithTheLimitAndARemedy() {
    assertThat(prepare(new double[1024][20])).isNotNull();
    for (int[] size : new int[][] {{1, 21}, {1025, 20}, {1, 64}}) {
      assertThatThrownBy(() -> prepare(new double[size[0]][size[1]]))
          .isInstanceOf(UnsuitableException.class)
          .hasMessageContainingAll(size[0] + " by " + size[1], "20 columns", "2^30", "glauber");
    }
  }

  @Test
  void refusesYesNoTestsOnNegativeEntries() {
    var problem = Problem.of(new double[] {1}, new Channel.Binary(0.9, 0.9), Prior.uniform(2, 0.1));
    assertThatThrownBy(() -> probabilities(new double[][] {{1, -1}}, problem))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("negative entries");
  }

  @Test
  void stopsInTheMiddleWhenCancelled() {
    var polls = new AtomicInteger();
    Problem problem =
        Problem.of(new double[4], new Channel.Gaussian(1), Prior.uniform(20, 0.1))
            .withCancellation(() -> polls.incrementAndGet() > 100);
    assertThatThrownBy(() -> probabilities(new double[4][20], problem))
        .isInstanceOf(CancellationException.class);
  }

  /** Multiplies the prior and the likelihood of each signal, with no logarithm or shortcut. */
  private static double[] bayesRule(double[][] a, double[] y, Channel channel, double[] p) {
    double[] joint = new double[p.length];
    double evidence = 0;
    for (int signal = 0; signal < 1 << p.length; signal++) {
      int[] x = new int[p.length];
      double weight = 1;
      for (int j = 0; j < x.length; j++) {
        x[j] = (signal >> j) & 1;
        weight *= x[j] == 1 ? p[j] : 1 - p[j];
      }
      for (int i = 0; i < y.length; i++) {
        double[] row = a[i];
        double sum = IntStream.range(0, x.length).mapToDouble(j -> row[j] * x[j]).sum();
        weight *= Double.isNaN(y[i]) ? 1 : likelihood(y[i], sum, channel);
      }
      evidence += weight;
      for (int j = 0; j < x.length; j++) {
        joint[j] += x[j] * weight;
      }
    }
    double total = evidence;
    return Arrays.stream(joint).map(weight -> weight / total).toArray();
  }

  private static double likelihood(double y, double sum, Channel channel) {
    if (channel instanceof Channel.Binary tests) {
      double yes = sum > 0 ? tests.sensitivity() : 1 - tests.specificity();
      return y == 1 ? yes : 1 - yes;
    }
    return Math.exp(-Math.pow((y - sum) / ((Channel.Gaussian) channel).sigma(), 2) / 2);
  }

  private static double[] probabilities(double[][] a, Problem problem) {
    Estimate estimate = prepare(a).decode(problem);
    return IntStream.range(0, estimate.length()).mapToDouble(estimate::probability).toArray();
  }

  private static Decoder prepare(double[][] a) {
    int[][] rows = new int[a[0].length][];
    double[][] values = new double[a[0].length][];
    Arrays.fill(rows, IntStream.range(0, a.length).toArray());
    Arrays.setAll(values, j -> Arrays.stream(a).mapToDouble(row -> row[j]).toArray());
    return new Exhaustive()
        .prepare(SparseMatrix.ofValues(a.length, rows, values), Parameters.defaults());
  }
}
