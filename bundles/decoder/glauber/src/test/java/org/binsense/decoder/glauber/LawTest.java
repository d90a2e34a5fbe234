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

/** Holds the chain against enumeration. Each χ² test fails by chance once in 100,000 seeds. */
class LawTest {
  private static final double FALSE_ALARMS = 1e-5;
  private static final int RUNS = 20_000;
  private static final int START = 0b1000_0100_0110;

  /** A problem with its exact laws, noisy enough for the chain to move. */
  private record Tiny(SensingMatrix matrix, Problem problem, double variance, Exact exact) {
    static Tiny of(Kind kind, int length) {
      SensingMatrix matrix = kind.draw(12, length, 1);
      var random = new SplittableRandom(2);
      Prior prior = Prior.ofProbabilities(random.doubles(length, 0.05, 0.35).toArray());
      double sigma = Problems.sigma(matrix, -2);
      Problem problem = Problems.draw(matrix, prior, sigma, random).problem();
      return new Tiny(
          matrix, problem, sigma * sigma, new Exact(matrix, problem.measurements(), prior));
    }

    Parameters steps(long steps) {
      double length = matrix.columns();
      return Parameters.defaults()
          .with("decision", "sample")
          .with("length", steps / (length * Math.log(length) / Math.log(2)));
    }

    Decoder paced(Parameters parameters, ScriptedPacer pacer) {
      return Glauber.prepare(matrix, parameters, (columns, prior) -> pacer.restart());
    }

    Problem started() {
      return problem.withStart(
          Problems.start(BitSet.valueOf(new long[] {START}), matrix.columns()));
    }

    double[] after(int start, int steps) {
      double[] law = exact.certain(start);
      for (int step = 0; step < steps; step++) {
        law = exact.step(law, variance);
      }
      return law;
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void skippingHasTheKernelsLawAfterAFewSteps(Kind kind) {
    Tiny tiny = Tiny.of(kind, 12);
    var pacer = new ScriptedPacer(0.15, 11, Integer.MAX_VALUE);
    Decoder decoder = tiny.paced(tiny.steps(23), pacer);
    Problem problem = tiny.started();
    assertLaw(tiny.after(START, 23), () -> decoder.decode(problem).ones());
    assertThat(pacer.skippedSteps).isGreaterThan(4L * RUNS);
    assertThat(pacer.flipsWhileSkipping).isGreaterThan(RUNS);
    if (Columns.of(tiny.matrix) instanceof SparseColumns sparse && sparse.isNonNegative()) {
      assertThat(pacer.productsWhileSkipping).isGreaterThan(RUNS / 10);
      assertThat(pacer.pendingWhenSettling).isGreaterThan(RUNS / 20);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BASIC"})
  void noStepIsGainedOrLostOnSixteenBits(Kind kind) {
    Tiny tiny = Tiny.of(kind, 16);
    Problem problem = tiny.started();
    for (int steps : new int[] {1, 2, 5}) {
      Decoder decoder = tiny.paced(tiny.steps(steps), new ScriptedPacer(0.05, 2, 2));
      assertLaw(tiny.after(START, steps), () -> decoder.decode(problem).ones());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BASIC"})
  void annealingHasTheLawOfItsKernels(Kind kind) {
    Tiny tiny = Tiny.of(kind, 12);
    double[] law = tiny.exact.certain(0);
    for (int step = 0; step < 72; step++) {
      // 64 steps in 32 stages, with the factor falling from 8.
      double factor = step < 64 ? Math.pow(8, 1 - (step >> 1) / 32.0) : 1;
      law = tiny.exact.step(law, factor * tiny.variance);
    }
    Parameters annealed = tiny.steps(72).with("anneal-from", 8).with("anneal-share", 64.0 / 72);
    Decoder decoder = tiny.paced(annealed, new ScriptedPacer(0.2, 7, 4));
    assertLaw(law, () -> decoder.decode(tiny.problem).ones());
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(names = {"IRREGULAR", "POSITIVE", "SIGNED", "BATCHED", "HADAMARD"})
  void theLongerTestsHoldOnTheOtherKinds(Kind kind) {
    theStationaryLawIsThePosterior(kind);
    annealingHasTheLawOfItsKernels(kind);
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BASIC"})
  void theStationaryLawIsThePosterior(Kind kind) {
    Tiny tiny = Tiny.of(kind, 12);
    int stride = 400;
    double[] posterior = tiny.exact.posterior(tiny.variance);
    // States this far apart are as good as independent.
    assertThat(LemmaTest.distance(tiny.after(0, stride), posterior)).isLessThan(2e-3);
    int[] counts = new int[posterior.length];
    StepObserver observer =
        new Watcher(stride, (step, ones) -> counts[Exact.state(ones)] += step > 0 ? 1 : 0);
    tiny.paced(tiny.steps(8000L * stride), new ScriptedPacer(0.1, 150, 5))
        .decode(tiny.problem.withObserver(observer));
    assertFits(posterior, counts, 8000);
  }

  @Test
  void theShippedPacerAndTheLiteralAlgorithmHaveTheSameLaw() {
    Tiny tiny = Tiny.of(Kind.REGULAR, 14);
    Problem problem = tiny.problem;
    double[] law = tiny.after(0, 80);
    Decoder decoder = new Glauber().prepare(tiny.matrix, tiny.steps(80));
    assertLaw(law, () -> decoder.decode(problem).ones());
    double[] y = problem.measurements();
    assertLaw(
        law,
        () -> Literal.run(tiny.matrix, y, problem.sigma(), problem.prior(), 80, problem.random()));
  }

  @ParameterizedTest
  @EnumSource(names = {"REGULAR", "BATCHED"})
  void theAverageTendsToThePosteriorMarginals(Kind kind) {
    Tiny tiny = Tiny.of(kind, 12);
    Parameters averaged = tiny.steps(600_000).with("decision", "average");
    Estimate estimate = tiny.paced(averaged, new ScriptedPacer(0.1, 150, 5)).decode(tiny.problem);
    double[] marginals = tiny.exact.marginals(tiny.exact.posterior(tiny.variance));
    for (int bit = 0; bit < marginals.length; bit++) {
      // Five standard errors, if a tenth of the 35,000 states count as independent.
      double spread = Math.sqrt(marginals[bit] * (1 - marginals[bit]) / 3500);
      assertThat(Math.abs(estimate.probability(bit) - marginals[bit])).isLessThan(5 * spread);
    }
  }

  private static void assertLaw(double[] law, Supplier<BitSet> sampler) {
    int[] counts = new int[law.length];
    for (int run = 0; run < RUNS; run++) {
      counts[Exact.state(sampler.get())]++;
    }
    assertFits(law, counts, RUNS);
  }

  /** Pearson's test, with runs of rare states pooled until each cell expects 20. */
  private static void assertFits(double[] law, int[] counts, int total) {
    double statistic = 0;
    int cells = 0;
    double expected = 0;
    double observed = 0;
    double left = total;
    for (int state = 0; state < law.length; state++) {
      assertThat(counts[state] == 0 || law[state] > 0).isTrue();
      expected += total * law[state];
      observed += counts[state];
      left -= total * law[state];
      if ((expected >= 20 && left >= 20) || state == law.length - 1) {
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
