package org.binsense.numerics.lsq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.decoder.StepObserver;
import org.binsense.numerics.lsq.SmallProblem.Entries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
  private static final LeastSquares USUAL = settings(true, 1e-5, 10_000);

  private final SmallProblem noisy = new SmallProblem(40, 120, Entries.SIGNED, 0.5, 1);

  @Property(seed = "2", tries = 400)
  void everyColumnMeetsTheTolerance(
      @ForAll @IntRange(min = 1, max = 30) int rows,
      @ForAll @IntRange(min = 1, max = 70) int length,
      @ForAll Entries entries,
      @ForAll boolean sparse,
      @ForAll boolean nonNegative,
      @ForAll @IntRange(min = 3, max = 11) int digits,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    double sigma = new double[] {0, 1e-3, 0.3, 30}[random.nextInt(4)];
    var instance = new SmallProblem(rows, length, entries, sigma, seed);
    double penalty = random.nextBoolean() ? 0 : 1;
    Arrays.setAll(instance.penalties, j -> penalty * random.nextDouble());
    if (random.nextBoolean()) {
      instance.penalties[random.nextInt(length)] = Double.POSITIVE_INFINITY;
      instance.penalties[random.nextInt(length)] = Double.NEGATIVE_INFINITY;
    }
    var settings = settings(nonNegative, Math.pow(10, -digits), 5_000_000);

    Estimate solution = solve(instance, sparse, settings, instance.problem());

    assertThat(isOptimal(solution)).isTrue();
    // The margin is for the rounding of this test's own sums.
    assertThat(instance.violation(x(solution), nonNegative)).isLessThan(1.1 * settings.tolerance());
    assertThat(Arrays.stream(x(solution))).allMatch(value -> value >= 0 || !nonNegative);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLimitGivesTheLastIterateAndSaysSo(boolean sparse) {
    double misfit = misfit(new double[120]);
    for (int limit : new int[] {10, 30, 90}) {
      Estimate cut = solve(noisy, sparse, settings(true, 1e-5, limit), noisy.problem());
      assertThat(isOptimal(cut)).isFalse();
      assertThat(noisy.violation(x(cut), true)).isGreaterThan(1e-5);
      assertThat(misfit(x(cut))).isLessThan(misfit);
      misfit = misfit(x(cut));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anObserverSeesFirstAndLastAndChangesNothing(boolean sparse) {
    var steps = new ArrayList<Long>();
    var states = new ArrayList<BitSet>();
    var observer =
        new StepObserver() {
          @Override
          public long stride() {
            return 300;
          }

          @Override
          public void observe(long step, BitSet ones) {
            steps.add(step);
            states.add(ones);
          }
        };
    var settings = settings(true, 1e-5, 10);

    double[] x = x(solve(noisy, sparse, settings, noisy.problem().withObserver(observer)));

    assertThat(x).isEqualTo(x(solve(noisy, sparse, settings, noisy.problem())));
    assertThat(steps).containsExactly(0L, 360L, 720L, 1080L, 1200L);
    assertThat(states.get(0).stream()).isEmpty();
    assertThat(states.get(4).stream())
        .hasSize((int) Arrays.stream(x).filter(value -> value > 0.5).count())
        .allMatch(j -> x[j] > 0.5);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aCancelledProblemLeavesNoTrace(boolean sparse) {
    var calls = new AtomicInteger();
    Problem cancelledLater = noisy.problem().withCancellation(() -> calls.incrementAndGet() > 20);
    Decoder solver = USUAL.decoder(noisy.matrix(sparse));
    assertThatThrownBy(() -> solver.decode(cancelledLater))
        .isInstanceOf(CancellationException.class);
    assertThat(x(solver.decode(noisy.problem())))
        .isEqualTo(x(solve(noisy, sparse, USUAL, noisy.problem())));
  }

  @Property
  void measurementsOutOfRangeEndAtTheLimitWithNoNaN(
      @ForAll boolean sparse, @ForAll boolean nonNegative) {
    for (double value : new double[] {1e30, 1e300, Double.POSITIVE_INFINITY, Double.NaN}) {
      noisy.y[3] = value;
      Estimate solution = solve(noisy, sparse, settings(nonNegative, 1e-5, 500), noisy.problem());
      assertThat(isOptimal(solution)).isFalse();
      assertThat(Arrays.stream(x(solution))).noneMatch(entry -> entry.isNaN());
    }
  }

  private double misfit(double[] x) {
    return Arrays.stream(noisy.residual(x)).map(r -> r * r).sum();
  }

  private static LeastSquares settings(boolean nonNegative, double tolerance, int maxIterations) {
    return new LeastSquares((problem, against) -> against, nonNegative, tolerance, maxIterations);
  }

  private static Estimate solve(
      SmallProblem instance, boolean sparse, LeastSquares settings, Problem problem) {
    return settings.decoder(instance.matrix(sparse)).decode(problem);
  }

  private static boolean isOptimal(Estimate estimate) {
    return estimate.status() == Estimate.Status.CONVERGED;
  }

  private static double[] x(Estimate estimate) {
    return IntStream.range(0, estimate.length()).mapToDouble(estimate::score).toArray();
  }
}
