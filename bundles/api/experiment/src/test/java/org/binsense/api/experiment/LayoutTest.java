package org.binsense.api.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class LayoutTest {
  private static final Quantity X = new Quantity("x", "X");
  private static final Quantity Y = new Quantity("y", "Y");
  private static final Layout PLAIN = Layout.of(Y, X);

  @Test
  void aCopyKeepsWhatWasDeclaredAndLeavesItsSourceAlone() {
    var proportion = new Layout.Proportion(X, "a", "b");
    var mean = new Layout.Mean(Y, "c", "d");
    Layout all =
        PLAIN
            .withProportions(proportion)
            .withMeans(mean)
            .withWarnings(X)
            .withMetricLimit(2)
            .withLosses(Y)
            .withCost(X, Y)
            .withMark(1)
            .withMark(3);
    assertThat(all.proportions()).containsExactly(proportion);
    assertThat(all.means()).containsExactly(mean);
    assertThat(all.warnings()).containsExactly(X);
    assertThat(all.metricLimit()).isEqualTo(2);
    assertThat(all.losses()).containsExactly(Y);
    assertThat(all.cost()).contains(X);
    assertThat(all.costDetails()).containsExactly(Y);
    assertThat(all.withMeans().mark()).hasValue(3);
    assertThat(PLAIN).isEqualTo(Layout.of(Y, X)).isNotEqualTo(all);
  }

  @Test
  void refusesBadDeclarations() {
    var mean = new Layout.Mean(Y, "c", "d");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.withMeans(mean, mean))
        .withMessage("the key 'y' stands twice in the means");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Layout.Proportion(new Quantity("../x", "X"), "a", "b"));
    assertThatIllegalArgumentException().isThrownBy(() -> new Layout.Mean(X, "Total", "b"));
    assertThatIllegalArgumentException().isThrownBy(() -> PLAIN.withMetricLimit(0));
    assertThatIllegalArgumentException().isThrownBy(() -> PLAIN.withMetricLimit(Double.NaN));
  }
}
