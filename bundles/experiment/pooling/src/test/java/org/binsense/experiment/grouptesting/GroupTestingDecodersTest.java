package org.binsense.experiment.grouptesting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.DecoderFactory;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.decoder.bp.Bp;
import org.binsense.decoder.comp.Comp;
import org.binsense.decoder.comp.DefiniteDefectives;
import org.binsense.decoder.glauber.Glauber;
import org.binsense.matrix.gallager.Gallager;
import org.junit.jupiter.api.Test;

class GroupTestingDecodersTest {
  private static final Parameters DEFAULTS = Parameters.defaults();
  private static final List<DecoderFactory> ALL =
      List.of(new Glauber(), new Bp(), new Comp(), new DefiniteDefectives());
  private static final double[] QUALITIES = {0.8, 0.99, 0.9999, 1};

  private static Estimate decode(DecoderFactory factory, SensingMatrix design, Problem problem) {
    return factory.prepare(design, DEFAULTS).decode(problem);
  }

  /** Tests a signal drawn from uneven priors, with an item of each known value and a lost test. */
  private static Problem plausible(SensingMatrix design, SplittableRandom random) {
    var test = new Channel.Binary(QUALITIES[random.nextInt(4)], QUALITIES[random.nextInt(4)]);
    double[] priors = random.doubles(design.columns(), 0.01, 0.3).toArray();
    priors[0] = 0;
    priors[1] = random.nextInt(3) == 0 ? 1 : priors[1];
    double[] y =
        design.multiply(Arrays.stream(priors).map(p -> random.nextDouble() < p ? 1 : 0).toArray());
    for (int pool = 0; pool < y.length; pool++) {
      double yes = y[pool] > 0 ? test.sensitivity() : 1 - test.specificity();
      y[pool] = random.nextDouble() < yes ? 1 : 0;
    }
    y[random.nextInt(y.length)] = Double.NaN;
    return Problem.of(y, test, Prior.ofProbabilities(priors)).withRandom(random.split());
  }

  /** An average of 9,500 states errs by about 0.005, so 0.03 fails at random below once in 10⁴. */
  @Property(seed = "1", tries = 25)
  void glauberAgreesWithEnumerationOnLoopyDesigns(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int[][] pools = new int[12][];
    Arrays.setAll(pools, item -> random.ints(0, 7).distinct().limit(item % 5).toArray());
    var design = SparseMatrix.ofOnes(8, pools);
    Problem problem = plausible(design, random);
    Estimate estimate = decode(new Glauber(), design, problem);
    assertThat(ExactPosterior.largestError(design, problem, estimate)).isLessThan(0.03);
  }

  /** The first three items explain all, and so do the last three. One chain keeps to either. */
  @Test
  void glauberPassesBetweenExplanationsThatPerfectTestsKeepApart() {
    int[][] pools = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}};
    var grid = SparseMatrix.ofOnes(9, pools);
    double[] positive = {1, 1, 1, 1, 1, 1, 1, 1, 1};
    var problem = Problem.of(positive, new Channel.Binary(1, 1), Prior.uniform(6, 0.002));
    Estimate estimate = decode(new Glauber(), grid, problem);
    assertThat(ExactPosterior.largestError(grid, problem, estimate)).isLessThan(0.1);
  }

  @Property(seed = "2", tries = 60)
  void bpIsExactOnTrees(@ForAll long seed, @ForAll boolean flooding) {
    var random = new SplittableRandom(seed);
    // Each of the first items hangs a new pool on an earlier one, and the others are leaves.
    int[][] pools = new int[10][];
    Arrays.setAll(
        pools,
        j -> j < 5 ? new int[] {j + 1, random.nextInt(j + 1)} : new int[] {random.nextInt(6)});
    var tree = SparseMatrix.ofOnes(6, pools);
    Problem problem = plausible(tree, random);
    Parameters thorough =
        DEFAULTS.with("tolerance", 0).with("schedule", flooding ? "flooding" : "layered");
    Estimate estimate = new Bp().prepare(tree, thorough).decode(problem);
    assertThat(ExactPosterior.largestError(tree, problem, estimate)).isLessThan(1e-5);
  }

  /** The rate is about 99%, so 90% of 40 fails at random below once in 10⁴. */
  @Test
  void twoPositivesAreFoundDespiteAWrongPool() {
    var random = new SplittableRandom(3);
    SensingMatrix design = new Gallager().draw(48, 384, DEFAULTS.with("degree", 8), random);
    int[] right = new int[2];
    for (int trial = 0; trial < 40; trial++) {
      var positives = new BitSet();
      random.ints(0, 384).distinct().limit(2).forEach(positives::set);
      double[] x = new double[384];
      positives.stream().forEach(item -> x[item] = 1);
      double[] y = Arrays.stream(design.multiply(x)).map(Math::signum).toArray();
      int wrong = random.nextInt(48);
      y[wrong] = 1 - y[wrong];
      var problem = Problem.of(y, new Channel.Binary(0.98, 0.98), Prior.uniform(384, 2 / 384.0));
      for (int d = 0; d < right.length; d++) {
        right[d] += decode(ALL.get(d), design, problem).ones().equals(positives) ? 1 : 0;
      }
    }
    assertThat(Arrays.stream(right)).allMatch(count -> count >= 36);
  }

  @Test
  void contradictionsAndCertaintiesGiveAnAnswerThatKeepsTheKnownItems() {
    var design =
        SparseMatrix.ofValues(
            4,
            new int[][] {{0, 1, 2}, {0, 1, 2}, {0, 1, 2}, {}},
            new double[][] {{1, 2, 3}, {0.5, 1, 1}, {1, 0, 1}, {}});
    Prior prior = Prior.ofProbabilities(new double[] {1, 0, 0.1, 0.2});
    for (double[] test : new double[][] {{1, 1}, {0, 0}, {0, 1}, {1, 0}}) {
      var channel = new Channel.Binary(test[0], test[1]);
      var problem = Problem.of(new double[] {0, 1, 0, 1}, channel, prior);
      for (DecoderFactory factory : ALL) {
        assertThat(decode(factory, design, problem).ones().stream()).contains(0).doesNotContain(1);
      }
    }
  }

  @Test
  void perfectTestsThatDisagreeAreSettledByTheirMajority() {
    var design = SparseMatrix.ofOnes(6, new int[][] {{0, 1, 2}, {3, 4, 5}});
    double[] results = {1, 1, 0, 1, 0, 0};
    var problem = Problem.of(results, new Channel.Binary(1, 1), Prior.uniform(2, 0.01));
    for (DecoderFactory factory : ALL.subList(0, 2)) {
      assertThat(decode(factory, design, problem).ones().stream()).containsExactly(0);
    }
  }

  @Test
  void aNegativeEntryIsRefused() {
    var signed = SparseMatrix.ofValues(1, new int[][] {{0}, {0}}, new double[][] {{1}, {-1}});
    var problem = Problem.of(new double[1], new Channel.Binary(1, 1), Prior.uniform(2, 0.1));
    for (DecoderFactory factory : ALL) {
      assertThatThrownBy(() -> decode(factory, signed, problem))
          .isInstanceOf(UnsuitableException.class)
          .hasMessageContaining("negative entry");
    }
  }
}
