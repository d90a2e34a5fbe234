package org.binsense.api.decoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class PriorTest {
  @Test
  void aUniformPriorIsTheSameForEachOfItsBits() {
    Prior prior = Prior.uniform(8, 0.25);
    assertThat(prior.expectedWeight()).isEqualTo(2);
    assertThat(prior.logOdds(7)).isCloseTo(-Math.log(3), within(1e-15));
    assertThatThrownBy(() -> prior.probability(8)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void knownBitsHaveInfiniteLogOdds() {
    Prior prior =
        Prior.ofLogOdds(new double[] {Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY});
    assertThat(prior).isEqualTo(Prior.ofProbabilities(new double[] {0, 0.5, 1}));
    assertThat(prior.expectedWeight()).isEqualTo(1.5);
    assertThat(prior.isUniform()).isFalse();
  }

  @Test
  void keepsLogOddsThatAProbabilityCannotHold() {
    assertThat(Prior.ofLogOdds(new double[] {900, 0}).logOdds(0)).isEqualTo(900);
  }

  @Test
  void refusesWhatIsNoPrior() {
    assertThatIllegalArgumentException().isThrownBy(() -> Prior.uniform(0, 0.5));
    assertThatIllegalArgumentException().isThrownBy(() -> Prior.uniform(1, 1.5));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Prior.ofLogOdds(new double[] {Double.NaN}));
  }
}
