package org.binsense.numerics.lsq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.numerics.lsq.LeastSquares.Settings;
import org.binsense.numerics.lsq.SmallProblem.Entries;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
  private static final Settings USUAL = new Settings(true, 1e-5, 10_000);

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
    var settings = new Settings(nonNegative, Math.pow(10, -digits), 5_000_000);

    Solution solution = solve(instance, sparse, settings, instance.task());

    assertThat(solution.isOptimal()).isTrue();
    // The margin is for the rounding of this test's own sums.
    assertThat(instance.violation(solution.x(), nonNegative))
        .isLessThan(1.1 * settings.tolerance());
    assertThat(Arrays.stream(solution.x())).allMatch(value -> value >= 0 || !nonNegative);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLimitGivesTheLastIterateAndSaysSo(boolean sparse) {
    double misfit = misfit(new double[120]);
    for (int limit : new int[] {10, 30, 90}) {
      Solution cut = solve(noisy, sparse, new Settings(true, 1e-5, limit), noisy.task());
      assertThat(cut.isOptimal()).isFalse();
      assertThat(noisy.violation(cut.x(), true)).isGreaterThan(1e-5);
      assertThat(misfit(cut.x())).isLessThan(misfit);
      misfit = misfit(cut.x());
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anObserverSeesFirstAndLastAndChangesNothing(boolean sparse) {
    var steps = new ArrayList<Long>();
    var states = new ArrayList<BitSet>();
    LeastSquaresProblem task = noisy.task();
    task.watch(
        300,
        (step, ones) -> {
          steps.add(step);
          states.add(ones);
        });
    var settings = new Settings(true, 1e-5, 10);

    double[] x = solve(noisy, sparse, settings, task).x();

    assertThat(x).isEqualTo(solve(noisy, sparse, settings, noisy.task()).x());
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
    Runnable cancelLater =
        () -> {
          if (calls.incrementAndGet() > 20) {
            throw new CancellationException();
          }
        };
    var solver = LeastSquares.of(noisy.matrix(sparse), USUAL);

    assertThatThrownBy(
            () -> solver.solve(List.of(new LeastSquaresProblem(noisy.y, j -> 0, cancelLater))))
        .isInstanceOf(CancellationException.class);
    assertThat(solver.solve(List.of(noisy.task())).get(0).x())
        .isEqualTo(solve(noisy, sparse, USUAL, noisy.task()).x());
  }

  @Property
  void measurementsOutOfRangeEndAtTheLimitWithNoNaN(
      @ForAll boolean sparse, @ForAll boolean nonNegative) {
    for (double value : new double[] {1e30, 1e300, Double.POSITIVE_INFINITY, Double.NaN}) {
      noisy.y[3] = value;
      Solution solution = solve(noisy, sparse, new Settings(nonNegative, 1e-5, 500), noisy.task());
      assertThat(solution.isOptimal()).isFalse();
      assertThat(Arrays.stream(solution.x())).noneMatch(entry -> entry.isNaN());
    }
  }

  private double misfit(double[] x) {
    return Arrays.stream(noisy.residual(x)).map(r -> r * r).sum();
  }

  private static Solution solve(
      SmallProblem instance, boolean sparse, Settings settings, LeastSquaresProblem task) {
    return LeastSquares.of(instance.matrix(sparse), settings).solve(List.of(task)).get(0);
  }
}
