package org.binsense.experiment.grouptesting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.decoder.comp.Comp;
import org.binsense.decoder.comp.DefiniteDefectives;
import org.junit.jupiter.api.Test;

/** Each tolerance is over four standard errors: a check fails at random below once in 10⁴. */
class PoolingTest {
  private static final int TRIALS = 4000;
  private static final double PREVALENCE = 0.05;
  private static final Parameters POINT =
      Parameters.defaults().with("columns", 64).with("prevalence", PREVALENCE);

  /** An item's row and column share no other item, so their results are independent. */
  private static final SparseMatrix GRID = design(16, item -> new int[] {item / 8, 8 + item % 8});

  private static SparseMatrix design(int pools, IntFunction<int[]> poolsOf) {
    int[][] columns = new int[64][];
    Arrays.setAll(columns, poolsOf);
    return SparseMatrix.ofOnes(pools, columns);
  }

  private record FixedLink(SensingMatrix matrix, Decoder decoder, double meanColumnEnergy)
      implements Link {
    @Override
    public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
      return decoder.decodeAll(problems);
    }
  }

  private record SharedStreamTrial(long number, RandomGenerator stream) implements Trial {
    @Override
    public RandomGenerator random(String purpose) {
      return stream;
    }

    @Override
    public void expose(String name, double[] vector) {}
  }

  private record Rates(double sensitivity, double specificity) {}

  private static Rates run(Parameters point, SensingMatrix design, Decoder decoder) {
    Experiment experiment = new Pooling().at(point);
    var link = new FixedLink(design, decoder, 1);
    var stream = new SplittableRandom(1);
    Map<String, Double> sums = new HashMap<>();
    for (int number = 0; number < TRIALS; number++) {
      var measures =
          experiment.run(new SharedStreamTrial(number, stream), (rows, columns, index) -> link);
      measures.others().forEach((name, count) -> sums.merge(name, count, Double::sum));
    }
    assertThat(sums.values().stream().mapToDouble(sum -> sum).sum()).isEqualTo(64.0 * TRIALS);
    return new Rates(
        rate(sums, "true_positives", "false_negatives"),
        rate(sums, "true_negatives", "false_positives"));
  }

  private static double rate(Map<String, Double> sums, String right, String wrong) {
    double good = sums.getOrDefault(right, 0.0);
    return good / (good + sums.getOrDefault(wrong, 0.0));
  }

  @Test
  void compOnAGridMeetsItsClosedForms() {
    Parameters noisy = POINT.with("test-sensitivity", 0.9).with("test-specificity", 0.95);
    Rates found = run(noisy, GRID, new Comp().prepare(GRID, Parameters.defaults()));
    double clean = Math.pow(1 - PREVALENCE, 7);
    double yes = 0.9 * (1 - clean) + 0.05 * clean;
    assertThat(found.sensitivity).isCloseTo(0.9 * 0.9, within(0.02));
    assertThat(found.specificity).isCloseTo(1 - yes * yes, within(0.007));
  }

  @Test
  void withPerfectTestsCompMissesNoneAndDdHasNoFalsePositives() {
    Parameters perfect = POINT.with("test-sensitivity", 1).with("test-specificity", 1);
    Rates comp = run(perfect, GRID, new Comp().prepare(GRID, Parameters.defaults()));
    Rates dd = run(perfect, GRID, new DefiniteDefectives().prepare(GRID, Parameters.defaults()));
    assertThat(comp.sensitivity).isEqualTo(1);
    assertThat(dd.specificity).isEqualTo(1);
    assertThat(dd.sensitivity).isStrictlyBetween(0.0, 1.0);
  }

  @Test
  void countsOfSingleItemsErrAsTheNormalTailSays() {
    Rates found =
        run(
            POINT.with("channel", "gaussian").with("sigma", 0.5),
            design(64, item -> new int[] {item}),
            problem -> Estimate.ofScores(problem.measurements(), 0.75));
    assertThat(found.sensitivity).as("Φ(0.5)").isCloseTo(0.6915, within(0.018));
    assertThat(found.specificity).as("Φ(1.5)").isCloseTo(0.9332, within(0.0022));
  }

  @Test
  void refusesWhatMakesNoSense() {
    Decoder idle = problem -> Estimate.diverged(64);
    assertThatThrownBy(() -> run(POINT.with("columns", 100), GRID, idle))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("set columns: 64");
    assertThatThrownBy(() -> new Pooling().at(POINT.with("prevalence", 0)))
        .isInstanceOf(UnsuitableException.class);
    assertThatThrownBy(() -> new Pooling().at(POINT).checkTarget(0.05))
        .isInstanceOf(UnsuitableException.class);
  }
}
