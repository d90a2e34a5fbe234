package org.binsense.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class CrossingsTest {
  private static final double TARGET = 0.05;

  /** Returns points at x = 0, 1, 2 and so on, with the errors spread evenly over the trials. */
  private static List<CurvePoint> curve(int trials, double... bers) {
    return IntStream.range(0, bers.length).mapToObj(i -> point(i, trials, bers[i])).toList();
  }

  private static CurvePoint point(double x, int trials, double ber) {
    long[] counts =
        LongStream.range(0, trials)
            .map(i -> Math.round((i + 1) * ber * 100) - Math.round(i * ber * 100))
            .toArray();
    return new CurvePoint(x, Counts.statisticsOf(counts), 100);
  }

  private static Interval crossing(List<CurvePoint> points) {
    return ((Crossing.At) Crossings.estimate(points, TARGET)).x();
  }

  @Test
  void interpolatesTheLogarithm() {
    Interval x = crossing(curve(1000, 0.16, 0.08, 0.04, 0.02));
    assertThat(x.estimate()).isCloseTo(Math.log(0.16 / TARGET) / Math.log(2), within(1e-9));
    assertThat(x.width()).isLessThan(0.2);
  }

  @Test
  void saysWhenTheSweepHasNoCrossing() {
    List<CurvePoint> high = curve(100, 0.9, 0.5, 0.2);
    List<CurvePoint> low = curve(100, 0.01, 0);
    assertThat(Crossings.estimate(high, TARGET)).isEqualTo(new Crossing.NeverReached(2));
    assertThat(Crossings.estimate(low, TARGET)).isEqualTo(new Crossing.AlwaysBelow(0));
    assertThat(Crossings.nextProbes(high, TARGET)).isEmpty();
    assertThat(Crossings.nextProbes(low, TARGET)).isEmpty();
    assertThat(Crossings.nextProbes(List.of(), TARGET)).isEmpty();
  }

  @Test
  void aCliffIsOnlyBracketedAndThenCutInThirds() {
    for (double foot : new double[] {0.02, 0}) {
      List<CurvePoint> points = curve(100, 0.9, 0.9, foot, 0);
      assertThat(crossing(points)).isEqualTo(new Interval(1.5, 1, 2));
      assertThat(Crossings.nextProbes(points, TARGET)).containsExactly(1.3, 1.7);
    }
  }

  @Test
  void aFlatCurveBoundsNothingAndIsProbedAtItsEnds() {
    List<CurvePoint> points = curve(10, 0.053, 0.049, 0.052, 0.048);
    assertThat(crossing(points).low()).isInfinite();
    assertThat(crossing(points).high()).isInfinite();
    assertThat(Crossings.nextProbes(points, TARGET)).containsExactly(0.0, 3.0);
  }

  @Test
  void aFewTrialsWithoutErrorsDoNotProveThatTheTargetIsMet() {
    assertThat(crossing(curve(10, 0.9, 0)).high()).isInfinite();
  }

  @Test
  void aSearchNarrowsTheIntervalToAFraction() {
    var random = new SplittableRandom(1);
    Scenario sweep = Scenario.threshold("", x -> Counts.poisson(10 * Math.exp(-x)), 0);
    Scenario search = Scenario.threshold("", x -> Counts.poisson(10 * Math.exp(-x)), 6);
    double before = 0;
    double after = 0;
    for (int run = 0; run < 50; run++) {
      before += sweep.measure().apply(random).width();
      after += search.measure().apply(random).width();
    }
    assertThat(after).isLessThan(before / 3);
  }

  @Property(seed = "1", tries = 500)
  void anyCurveGetsAnOrderedIntervalAndShortProbesInsideItsSweep(
      @ForAll @Size(min = 1, max = 9) List<@IntRange(max = 120) Integer> perMille,
      @ForAll @IntRange(min = 1, max = 200) int trials) {
    List<CurvePoint> points =
        curve(trials, perMille.stream().mapToDouble(v -> v / 1000.0).toArray());
    List<CurvePoint> reversed = new ArrayList<>(points);
    Collections.reverse(reversed);
    Crossing crossing = Crossings.estimate(points, TARGET);
    List<Double> probes = Crossings.nextProbes(points, TARGET);

    assertThat(Crossings.estimate(reversed, TARGET)).isEqualTo(crossing);
    if (crossing instanceof Crossing.At at) {
      assertThat(at.x().estimate()).isFinite().isBetween(at.x().low(), at.x().high());
      assertThat(probes)
          .hasSizeBetween(1, 2)
          .allMatch(x -> x >= 0 && x <= points.size() - 1 && BigDecimal.valueOf(x).scale() <= 4);
    } else {
      assertThat(probes).isEmpty();
    }
  }
}
