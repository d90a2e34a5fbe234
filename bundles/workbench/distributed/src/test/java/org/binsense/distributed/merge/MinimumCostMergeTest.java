package org.binsense.distributed.merge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.binsense.runner.CostToys.SWEEP;
import static org.binsense.runner.CostToys.TARGET;

import org.binsense.distributed.ShardFixture;
import org.binsense.runner.CostToys;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Merging runs of an experiment that has a cost. */
class MinimumCostMergeTest extends ShardFixture {
  @BeforeEach
  void offer() {
    CostToys.offer(toys);
  }

  @Test
  void aMergeAsksTheExperimentForCostsAndDoesWithoutIfItIsGone() {
    run("one", 1, SWEEP, TARGET);
    assertThat(merge("whole", "one").warnings()).isEmpty();
    assertSame("whole", "one");
    merge("m", runShards(2, SWEEP, TARGET));
    assertThat(threshold("m").minimum()).isPresent();
    run("m", 2, SWEEP, TARGET);
    assertSame("m", "one");
    toys.remove("ber");
    assertThat(merge("bare", "s1", "s2").warnings()).singleElement().asString().contains("'ber'");
    assertThat(results("bare").sweepRows()).hasSize(6);
  }

  private Threshold threshold(String folder) {
    return results(folder).thresholds().get(0);
  }
}
