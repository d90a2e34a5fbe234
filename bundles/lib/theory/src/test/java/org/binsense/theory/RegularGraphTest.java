package org.binsense.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class RegularGraphTest {
  private static final ProblemSize PAPER = new ProblemSize(2048, 16384, 100);
  private final RegularGraph graph = new RegularGraph(PAPER, 16);

  @Test
  void givesThePapersMixingCondition() {
    assertThat(graph.rowDegree()).isEqualTo(128);
    assertThat(graph.mixingVariance()).isEqualTo(508);
    assertThat(graph.mixingEbn0()).isCloseTo(-29.5, within(0.05));
    assertThat(graph.mixingSteps(-29.4, 0.01)).isEmpty();
  }

  @Test
  void givesTheMixingTimeAsLemmaTwoStatesIt() {
    double variance = 16 / (2 * 14 * 0.001);
    double steps =
        (Math.log(100) + Math.log(16384)) * 4 * variance * 16384 / (4 * variance - 16 * 127);
    assertThat(graph.mixingSteps(-30, 0.01).orElseThrow()).isCloseTo(steps, withinPercentage(1e-8));
  }

  @Test
  void usesTheFullestRowWhereRowsDiffer() {
    assertThat(new RegularGraph(new ProblemSize(10, 21, 1), 2).mixingVariance()).isEqualTo(2);
  }

  @Test
  void alwaysMixesWhenColumnsShareNoRow() {
    var apart = new RegularGraph(new ProblemSize(64, 8, 1), 4);
    assertThat(apart.mixingEbn0()).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(apart.mixingSteps(60, 0.5)).isPresent();
  }

  @Test
  void givesThePapersExpansionEstimate() {
    assertThat(graph.expansion().orElseThrow()).isCloseTo(0.0993, within(0.00006));
    assertThat(graph.recoverableWeight().orElseThrow()).isBetween(101.0, 102.0);
  }

  @Test
  void expansionGrowsWithTheDegreeAndNeedsThree() {
    assertThat(new RegularGraph(PAPER, 2).expansion()).isEmpty();
    assertThat(new RegularGraph(new ProblemSize(64, 64, 1), 4).expansion()).isEmpty();
    double before = 1e-6;
    for (int degree = 3; degree <= 64; degree++) {
      double alpha = new RegularGraph(PAPER, degree).expansion().orElseThrow();
      assertThat(alpha).isStrictlyBetween(before, 0.125);
      before = alpha;
    }
  }
}
