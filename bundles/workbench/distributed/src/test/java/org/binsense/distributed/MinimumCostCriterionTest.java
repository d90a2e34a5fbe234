package org.binsense.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.binsense.api.BadInputException;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Cost;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.ExperimentFactory;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trial;
import org.binsense.api.workbench.ParameterSpec;
import org.binsense.api.workbench.PluginKind;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;
import org.binsense.store.OverlayPoint;
import org.binsense.store.PointResult;
import org.binsense.store.Threshold;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The metric is exp(−x) and the cost x + 10·metric, whose least is 1 + log 10, at x = log 10. */
class MinimumCostCriterionTest extends ShardFixture {
  private static final String SWEEP = "ebn0={from: 0, to: 5, step: 1}";
  private static final String TARGET = "target={value: 0.5, width: 0.1, trials: 20000}";
  private static final int BROKEN = 13;

  @interface Place {
    int k();

    double ebn0();
  }

  private static final class Priced implements ExperimentFactory {
    @Override
    public Layout layout() {
      return Layout.of(
              new Quantity("ber", "BER"), new Quantity("ebn0", "x"), new Quantity("k", "k"))
          .withCost(new Quantity("total", "total"), new Quantity("left", "left"));
    }

    @Override
    public Experiment at(Parameters point) {
      return new PricedAt(point.as(Place.class).k(), point.as(Place.class).ebn0());
    }
  }

  private record PricedAt(int k, double x) implements Experiment {
    @Override
    public double errorScale() {
      return k;
    }

    @Override
    public Measures run(Trial trial, Pipeline pipeline) {
      var random = trial.random("errors");
      return Measures.ofErrors(
          IntStream.range(0, k).filter(i -> random.nextDouble() < Math.exp(-x)).count());
    }

    @Override
    public void checkTarget(double target) {
      if (target < 0.001) {
        throw new UnsuitableException("k", "out of reach");
      }
    }

    @Override
    public Optional<Cost> cost(double metric, double target) {
      return Optional.of(
              new Cost(x + 10 * metric, k == BROKEN ? List.of() : List.of(target - metric)))
          .filter(cost -> metric < target);
    }

    @Override
    public List<Bound> thresholdBounds(double target) {
      return List.of(new Bound("ideal", k * target));
    }
  }

  @BeforeEach
  void offer() {
    toys.put(
        PluginKind.EXPERIMENT,
        "ber",
        "1",
        "priced",
        new Priced(),
        ParameterSpec.of("k", ParameterSpec.Type.INT, ""),
        ParameterSpec.of("ebn0", ParameterSpec.Type.NUMBER, ""));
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
