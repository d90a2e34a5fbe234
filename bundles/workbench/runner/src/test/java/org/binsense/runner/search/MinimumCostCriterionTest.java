package org.binsense.runner.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.binsense.runner.CostToys.BROKEN;
import static org.binsense.runner.CostToys.SWEEP;
import static org.binsense.runner.CostToys.TARGET;

import org.binsense.api.BadInputException;
import org.binsense.runner.CostToys;
import org.binsense.runner.RunFixture;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** See {@link CostToys} for what the plug-ins do. */
class MinimumCostCriterionTest extends RunFixture {
  @BeforeEach
  void offer() {
    CostToys.offer(toys);
  }

  private Threshold threshold(String folder) {
    return results(folder).thresholds().get(0);
  }

  /** The interval's width is at least four standard errors. */
  @Test
  void theSearchFindsTheKnownLeastAndSpendsItsTrialsThere() {
    run("r", 2, SWEEP, TARGET);
    Interval cost = ((Crossing.At) threshold("r").crossing()).x();
    Threshold.Minimum minimum = threshold("r").minimum().orElseThrow();
    assertThat(cost.width()).isLessThanOrEqualTo(0.1);
    assertThat(cost.estimate()).isCloseTo(1 + Math.log(10), within(cost.width()));
    assertThat(minimum.axisValue()).isCloseTo(Math.log(10), within(0.25));
    assertThat(minimum.details().get("left")).isCloseTo(0.4, within(0.03));
    assertThat(minimum.atEdge()).isFalse();
    assertThat(rows("r", "a"))
        .filteredOn(PointResult::search)
        .isNotEmpty()
        .allMatch(row -> Math.abs(row.point().get("ebn0") - Math.log(10)) < 1);
    assertThat(results("r").overlays()).map(OverlayPoint::value).containsExactly(10.0);
  }

  @Test
  void neitherThreadsNorResumingChangeTheAnswer() {
    run("one", 1, SWEEP, TARGET);
    run("resumed", 5, SWEEP, "target={value: 0.5, trials: 100}");
    run("resumed", 3, SWEEP, TARGET);
    assertThat(counts("resumed")).isEqualTo(counts("one"));
    assertThat(threshold("resumed")).isEqualTo(threshold("one"));
    assertThat(run("one", 2, SWEEP, TARGET).computedTrials()).isZero();
  }

  @Test
  void aShortSweepEndsAtItsEdgeOrNeverReaches() {
    run("edge", 2, "ebn0=[1, 1.5]", TARGET);
    run("never", 2, "ebn0=[0, 0.2]", TARGET);
    assertThat(threshold("edge").minimum().orElseThrow())
        .matches(m -> m.atEdge() && m.axisValue() == 1.5);
    assertThat(threshold("never").crossing()).isEqualTo(new Crossing.NeverReached(0.2));
  }

  @Test
  void aRefusedTargetWritesNothing() {
    assertThatThrownBy(() -> run("r", 1, "target=0.0001"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("out of reach");
    assertThat(root.resolve("r")).doesNotExist();
  }

  @Test
  void aBrokenCostFailsThePipelineAndKeepsItsTrials() {
    assertThat(run("r", 2, SWEEP, TARGET, "k=" + BROKEN).failures())
        .singleElement()
        .asString()
        .contains("has no cost at k=13", "1 details");
    assertThat(rows("r", "a")).hasSize(6);
  }
}
