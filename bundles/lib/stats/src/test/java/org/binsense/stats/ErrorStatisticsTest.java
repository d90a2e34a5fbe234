package org.binsense.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.binsense.stats.Counts.statisticsOf;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorStatisticsTest {
  private static long[] spikes(int trials, int failures, long errors) {
    return LongStream.range(0, trials).map(i -> i < failures ? errors : 0).toArray();
  }

  @Test
  void countsTrialsErrorsAndFrames() {
    ErrorStatistics statistics = statisticsOf(3, 0, 9, 1);
    assertThat(
            List.of(
                statistics.trials(),
                statistics.errors(),
                statistics.frameErrors(),
                statistics.maxErrors()))
        .containsExactly(4L, 13L, 3L, 9L);
    assertThat(statistics.interval(10).estimate()).isEqualTo(0.325);
    assertThat(statistics)
        .isEqualTo(statisticsOf(3, 0, 9, 1))
        .isNotEqualTo(statisticsOf(3, 0, 8, 2));
  }

  /** Garwood's exact limits for a Poisson count, from SciPy's chi-squared quantiles. */
  @ParameterizedTest
  @CsvSource({"0, 0, 3.6889", "1, 0.025318, 5.5716", "10, 4.7954, 18.390", "100, 81.364, 121.63"})
  void rareFailuresOfOneSizeGetTheExactPoissonLimits(int failures, double low, double high) {
    ErrorStatistics statistics = ErrorStatistics.empty(1);
    for (long errors : spikes(200_000, failures, 300)) {
      statistics = statistics.plus(errors);
    }
    assertThat(statistics.interval(300).low() * 200_000).isCloseTo(low, withinPercentage(0.05));
    assertThat(statistics.interval(300).high() * 200_000).isCloseTo(high, withinPercentage(0.05));
  }

  @Test
  void anOrdinaryPointIsKnownToAboutFifteenPercent() {
    var random = new SplittableRandom(1);
    Scenario ordinary = Scenario.fixed("", Counts.poisson(4), 100);
    double meanWidth =
        IntStream.range(0, 1000).mapToDouble(i -> ordinary.measure().apply(random).width()).sum()
            / 1000;
    assertThat(meanWidth / 2 / 0.04).isBetween(0.10, 0.16);
  }

  @Test
  void errorsThatGatherOnOneMatrixWidenTheInterval() {
    ErrorStatistics gathered = statisticsOf(spikes(100, 24, 5));
    ErrorStatistics spread =
        statisticsOf(LongStream.range(0, 100).map(i -> i % 25 < 6 ? 5 : 0).toArray());
    assertThat(gathered.errors()).isEqualTo(spread.errors());
    assertThat(gathered.interval(100).width()).isGreaterThan(3 * spread.interval(100).width());
  }

  @Test
  void noTrialsBoundNothing() {
    assertThat(statisticsOf().interval(1)).isEqualTo(new Interval(0, 0, Double.POSITIVE_INFINITY));
    assertThat(PairedErrorStatistics.empty(1).difference(1).width()).isInfinite();
  }

  @Test
  void refusesWhatCannotBe() {
    assertThatIllegalArgumentException().isThrownBy(() -> ErrorStatistics.empty(0));
    assertThatIllegalArgumentException().isThrownBy(() -> statisticsOf(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> statisticsOf(1).interval(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PairedErrorStatistics.empty(1).plus(0, -1));
  }

  @Property(seed = "1", tries = 300)
  void limitsAreFiniteAndEncloseTheEstimate(
      @ForAll @Size(min = 1, max = 80) List<@LongRange(max = 1L << 40) Long> counts,
      @ForAll @IntRange(min = 1) int trialsPerMatrix) {
    ErrorStatistics statistics = ErrorStatistics.empty(trialsPerMatrix);
    for (long count : counts) {
      statistics = statistics.plus(count);
    }
    Interval interval = statistics.interval(100);
    assertThat(interval.low()).isBetween(0.0, interval.estimate());
    assertThat(interval.high()).isFinite().isGreaterThan(interval.estimate());
  }
}
