package org.binsense.api.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class EstimateTest {
  @Test
  void decidesOneStrictlyAboveTheThreshold() {
    assertThat(Estimate.ofProbabilities(new double[] {0.5, 0.6, 0}).ones()).hasToString("{1}");
    assertThat(Estimate.ofLogOdds(new double[] {0, -1, 1}).ones()).hasToString("{2}");
    assertThat(Estimate.ofScores(new double[] {3, 2, 1}, 2).ones()).hasToString("{0}");
  }

  @Property(seed = "1", tries = 200)
  void topScoresAreTheHeadOfAStableSort(
      @ForAll @Size(max = 12) List<@IntRange(min = -2, max = 2) Integer> scores,
      @ForAll @IntRange(max = 14) int count) {
    var expected = new BitSet();
    IntStream.range(0, scores.size())
        .boxed()
        .sorted(Comparator.comparingInt(bit -> -scores.get(bit)))
        .limit(count)
        .forEach(expected::set);
    assertThat(Estimate.topScores(scores.stream().mapToDouble(s -> s).toArray(), count).ones())
        .isEqualTo(expected);
  }

  @Test
  void convertsBetweenProbabilitiesAndLogOdds() {
    Estimate estimate = Estimate.ofProbabilities(new double[] {0.75, 0});
    assertThat(estimate.logOdds(0)).isCloseTo(Math.log(3), within(1e-15));
    assertThat(estimate.logOdds(1)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(Estimate.ofLogOdds(new double[] {Math.log(3)}).probability(0))
        .isCloseTo(0.75, within(1e-15));
    assertThatIllegalStateException()
        .isThrownBy(() -> Estimate.ofScores(new double[] {0.75}, 0).probability(0));
  }

  @Test
  void refusesNanAndBitsThatDoNotExist() {
    double[] nan = {0, Double.NaN};
    assertThatIllegalArgumentException().isThrownBy(() -> Estimate.ofProbabilities(nan));
    assertThatIllegalArgumentException().isThrownBy(() -> Estimate.ofLogOdds(nan));
    assertThatIllegalArgumentException().isThrownBy(() -> Estimate.topScores(nan, 1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Estimate.diverged(2).withOnes(BitSet.valueOf(new long[] {0b100})));
  }

  @Test
  void isAnImmutableValue() {
    double[] scores = {1, -1};
    Estimate estimate = Estimate.ofLogOdds(scores);
    scores[0] = -5;
    estimate.ones().clear();
    assertThat(estimate)
        .isEqualTo(Estimate.ofLogOdds(new double[] {1, -1}))
        .isNotEqualTo(Estimate.ofScores(new double[] {1, -1}, 0))
        .isNotEqualTo(estimate.atIterationLimit());
  }
}
