package org.binsense.decoder.bp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;

/** On a tree belief propagation is exact, so all 2^M signals can confirm it. */
class TreeTest {
  @Property(seed = "1", tries = 25)
  void sumProductGivesTheMarginals(
      @ForAll @IntRange(min = 12, max = 16) int bits,
      @ForAll @DoubleRange(min = 0.25, max = 3) double sigma,
      @ForAll long seed) {
    var instance = onTree(bits, sigma, seed);
    confirm(instance, "algorithm=sum-product", enumerate(instance, LiteralBp::logSum));
  }

  @Property(seed = "2", tries = 25)
  void maxProductGivesTheMaxMarginals(
      @ForAll @IntRange(min = 12, max = 16) int bits,
      @ForAll @DoubleRange(min = 0.25, max = 3) double sigma,
      @ForAll long seed) {
    var instance = onTree(bits, sigma, seed);
    confirm(instance, "algorithm=max-product", enumerate(instance, Math::max));
  }

  @Property(seed = "3", tries = 10)
  void theDefaultsAreExactOnOneRowOfUnlikelyBits(@ForAll long seed) {
    int[][] rowsOf = new int[14][];
    Arrays.fill(rowsOf, new int[] {0});
    var instance = TestProblem.draw(SparseMatrix.ofOnes(1, rowsOf), 0.5, 0.4, seed);
    assertClose(instance.decode(""), enumerate(instance, LiteralBp::logSum));
  }

  @Property(seed = "4", tries = 10)
  void outerIterationsResumeFromTheMessagesUnderANewPrior(@ForAll long seed) {
    var instance = onTree(12, 0.7, seed);
    Problem problem = instance.problem();
    Problem other =
        Problem.of(problem.measurements(), problem.channel(), TestProblem.mixedPrior(12, ~seed));
    Estimate estimate = instance.with(other.asTurn()).decode("");
    for (int turn = 0; turn < 12; turn++) {
      estimate = instance.with(problem.asTurn().withStart(estimate)).decode("");
    }
    assertClose(estimate, enumerate(instance, LiteralBp::logSum));
  }

  @Test
  void anOuterIterationIsOnePass() {
    var instance = TestProblem.draw(TestProblem.gallager(64, 256, 4, 1), 10, 0.7, 1);
    Estimate first = instance.with(instance.problem().asTurn()).decode("");
    Estimate second = instance.with(instance.problem().asTurn().withStart(first)).decode("");
    Estimate whole = instance.decode("max-iterations=2 tolerance=0");
    assertClose(second, IntStream.range(0, 256).mapToDouble(whole::logOdds).toArray());
  }

  private static TestProblem onTree(int bits, double sigma, long seed) {
    Prior prior = seed % 2 == 0 ? Prior.uniform(bits, 0.03) : TestProblem.mixedPrior(bits, seed);
    return TestProblem.draw(TestProblem.tree(bits, seed), prior, sigma, seed);
  }

  private static void confirm(TestProblem instance, String algorithm, double[] exact) {
    double[] inverted = Arrays.stream(exact).map(logOdds -> -logOdds).toArray();
    var misled = instance.with(instance.problem().withStart(Estimate.ofLogOdds(inverted)));
    for (String schedule : new String[] {" schedule=layered", " schedule=flooding"}) {
      String settings = algorithm + schedule + " tolerance=0";
      assertClose(instance.decode(settings), exact);
      assertClose(instance.decode(settings + " damping=0.3"), exact);
      assertClose(misled.decode(settings), exact);
    }
  }

  private static void assertClose(Estimate estimate, double[] exact) {
    for (int bit = 0; bit < exact.length; bit++) {
      assertThat(estimate.logOdds(bit)).as("bit %d", bit).isCloseTo(exact[bit], within(1e-4));
    }
  }

  /** Combines the log-weights of all signals with each bit at 1, and at 0; returns the gaps. */
  private static double[] enumerate(TestProblem instance, DoubleBinaryOperator combine) {
    Problem problem = instance.problem();
    int bits = instance.matrix().columns();
    double[][] logPrior = new double[2][bits];
    Arrays.setAll(logPrior[0], bit -> Math.log1p(-problem.prior().probability(bit)));
    Arrays.setAll(logPrior[1], bit -> Math.log(problem.prior().probability(bit)));
    double[] totals = new double[2 * bits];
    Arrays.fill(totals, Double.NEGATIVE_INFINITY);
    double[] x = new double[bits];
    for (int signal = 0; signal < 1 << bits; signal++) {
      double weight = 0;
      for (int bit = 0; bit < bits; bit++) {
        x[bit] = signal >> bit & 1;
        weight += logPrior[signal >> bit & 1][bit];
      }
      double[] product = instance.matrix().multiply(x);
      for (int row = 0; row < product.length; row++) {
        double z = (problem.measurements()[row] - product[row]) / problem.sigma();
        weight -= z * z / 2;
      }
      for (int bit = 0; bit < bits; bit++) {
        int at = 2 * bit + (signal >> bit & 1);
        totals[at] = combine.applyAsDouble(totals[at], weight);
      }
    }
    Arrays.setAll(x, bit -> totals[2 * bit + 1] - totals[2 * bit]);
    return x;
  }
}
