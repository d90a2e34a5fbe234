package org.binsense.decoder.glauber;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.binsense.api.matrix.SensingMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the chain with enumeration. Each χ² test fails by chance once in 100,000 seeds. */
class DistributionTest {
  private static final double FALSE_ALARMS = 1e-5;
  private static final int RUNS = 20_000;
  private static final int START = 0b1000_0100_0110;

  /** A problem with its exact distributions, noisy enough for the chain to move. */
  private record TinyProblem(
      SensingMatrix matrix, Problem problem, double variance, ExactDistribution exact) {
    static TinyProblem of(MatrixKind kind, int length) {
      SensingMatrix matrix = kind.draw(12, length, 1);
      var random = new SplittableRandom(2);
      Prior prior = Prior.ofProbabilities(random.doubles(length, 0.05, 0.35).toArray());
      double sigma = Problems.sigma(matrix, -2);
      Problem problem = Problems.draw(matrix, prior, sigma, random).problem();
      return new TinyProblem(
          matrix,
          problem,
          sigma * sigma,
          new ExactDistribution(matrix, problem.measurements(), prior));
    }

    Parameters steps(long steps) {
      double length = matrix.columns();
      return Parameters.defaults()
          .with("decision", "sample")
          .with("length", steps / (length * Math.log(length) / Math.log(2)));
    }

    Decoder decoder(Parameters parameters, ScriptedSkipPolicy policy) {
      return Glauber.prepare(matrix, parameters, (columns, prior) -> policy.restart());
    }

    Problem started() {
      return problem.withStart(
          Problems.start(BitSet.valueOf(new long[] {START}), matrix.columns()));
    }

    double[] after(int start, int steps) {
      double[] distribution = exact.pointMass(start);
      for (int step = 0; step < steps; step++) {
        distribution = exact.step(distribution, variance);
      }
      return distribution;
    }
  }

  @ParameterizedTest
  @EnumSource(MatrixKind.class)
  void skippingFollowsTheTransitionKernel(MatrixKind kind) {
    TinyProblem tiny = TinyProblem.of(kind, 12);
    var policy = new ScriptedSkipPolicy(0.15, 11, Integer.MAX_VALUE);
    Decoder decoder = tiny.decoder(tiny.steps(23), policy);
    Problem problem = tiny.started();
    assertDistribution(tiny.after(START, 23), () -> decoder.decode(problem).ones());
    assertThat(policy.skippedSteps).isGreaterThan(4L * RUNS);
    assertThat(policy.flipsWhileSkipping).isGreaterThan(RUNS);
    if (MatrixColumns.of(tiny.matrix) instanceof SparseColumns sparse && sparse.isNonNegative()) {
      assertThat(policy.productsWhileSkipping).isGreaterThan(RUNS / 10);
      assertThat(policy.pendingWhenFlushing).isGreaterThan(RUNS / 20);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BASIC"})
  void noStepIsGainedOrLostOnSixteenBits(MatrixKind kind) {
    TinyProblem tiny = TinyProblem.of(kind, 16);
    Problem problem = tiny.started();
    for (int steps : new int[] {1, 2, 5}) {
      Decoder decoder = tiny.decoder(tiny.steps(steps), new ScriptedSkipPolicy(0.05, 2, 2));
      assertDistribution(tiny.after(START, steps), () -> decoder.decode(problem).ones());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BASIC"})
  void annealingFollowsItsTransitionKernels(MatrixKind kind) {
    TinyProblem tiny = TinyProblem.of(kind, 12);
    double[] distribution = tiny.exact.pointMass(0);
    for (int step = 0; step < 72; step++) {
      // 64 steps in 32 stages, with the factor falling from 8.
      double factor = step < 64 ? Math.pow(8, 1 - (step >> 1) / 32.0) : 1;
      distribution = tiny.exact.step(distribution, factor * tiny.variance);
    }
    Parameters annealed = tiny.steps(72).with("anneal-from", 8).with("anneal-share", 64.0 / 72);
    Decoder decoder = tiny.decoder(annealed, new ScriptedSkipPolicy(0.2, 7, 4));
    assertDistribution(distribution, () -> decoder.decode(tiny.problem).ones());
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"IRREGULAR", "POSITIVE", "SIGNED", "BATCHED", "HADAMARD"})
  void theLongerTestsHoldOnTheOtherKinds(MatrixKind kind) {
    theStationaryDistributionIsThePosterior(kind);
    annealingFollowsItsTransitionKernels(kind);
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BASIC"})
  void theStationaryDistributionIsThePosterior(MatrixKind kind) {
    TinyProblem tiny = TinyProblem.of(kind, 12);
    int stride = 400;
    double[] posterior = tiny.exact.posterior(tiny.variance);
    // States this far apart are as good as independent.
    assertThat(LemmaTest.distance(tiny.after(0, stride), posterior)).isLessThan(2e-3);
    int[] counts = new int[posterior.length];
    StepObserver observer =
        new CallbackObserver(
            stride, (step, ones) -> counts[ExactDistribution.state(ones)] += step > 0 ? 1 : 0);
    tiny.decoder(tiny.steps(8000L * stride), new ScriptedSkipPolicy(0.1, 150, 5))
        .decode(tiny.problem.withObserver(observer));
    assertFits(posterior, counts, 8000);
  }

  @Test
  void theShippedPolicyAndTheLiteralAlgorithmHaveTheSameDistribution() {
    TinyProblem tiny = TinyProblem.of(MatrixKind.REGULAR, 14);
    Problem problem = tiny.problem;
    double[] distribution = tiny.after(0, 80);
    Decoder decoder = new Glauber().prepare(tiny.matrix, tiny.steps(80));
    assertDistribution(distribution, () -> decoder.decode(problem).ones());
    double[] y = problem.measurements();
    assertDistribution(
        distribution,
        () ->
            LiteralGlauber.run(
                tiny.matrix, y, problem.sigma(), problem.prior(), 80, problem.random()));
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BATCHED"})
  void theAverageTendsToThePosteriorMarginals(MatrixKind kind) {
    TinyProblem tiny = TinyProblem.of(kind, 12);
    Parameters averaged = tiny.steps(600_000).with("decision", "average");
    Estimate estimate =
        tiny.decoder(averaged, new ScriptedSkipPolicy(0.1, 150, 5)).decode(tiny.problem);
    double[] marginals = tiny.exact.marginals(tiny.exact.posterior(tiny.variance));
    for (int bit = 0; bit < marginals.length; bit++) {
      // Five standard errors, if a tenth of the 35,000 states count as independent.
      double spread = Math.sqrt(marginals[bit] * (1 - marginals[bit]) / 3500);
      assertThat(Math.abs(estimate.probability(bit) - marginals[bit])).isLessThan(5 * spread);
    }
  }

  private static void assertDistribution(double[] distribution, Supplier<BitSet> sampler) {
    int[] counts = new int[distribution.length];
    for (int run = 0; run < RUNS; run++) {
      counts[ExactDistribution.state(sampler.get())]++;
    }
    assertFits(distribution, counts, RUNS);
  }

  /** Pearson's test, with runs of rare states pooled until each cell expects 20. */
  private static void assertFits(double[] distribution, int[] counts, int total) {
    double statistic = 0;
    int cells = 0;
    double expected = 0;
    double observed = 0;
    double left = total;
    for (int state = 0; state < distribution.length; state++) {
      assertThat(counts[state] == 0 || distribution[state] > 0).isTrue();
      expected += total * distribution[state];
      observed += counts[state];
      left -= total * distribution[state];
      if ((expected >= 20 && left >= 20) || state == distribution.length - 1) {
        statistic += (observed - expected) * (observed - expected) / expected;
        cells++;
        expected = observed = 0;
      }
    }
    assertThat(cells).isGreaterThan(5);
    assertThat(statistic)
        .isLessThan(
            new ChiSquaredDistribution(cells - 1).inverseCumulativeProbability(1 - FALSE_ALARMS));
  }
}
