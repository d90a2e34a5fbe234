package org.binsense.decoder.bp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.StepObserver;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.matrix.gaussian.Gaussian;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BpTest {
  private static final SparseMatrix MATRIX = TestProblem.gallager(256, 2048, 16, 1);
  private static final TestProblem INSTANCE = TestProblem.draw(MATRIX, 30, 0.65, 2);

  /**
   * A separate implementation has BER 0.037 at both k. Over 60 trials the standard error is 0.003,
   * so a sound decoder fails this for about one seed in a hundred.
   */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {100, 300})
  void meetsItsErrorRateAtOneDecibelAndThePapersSize(int k) {
    SparseMatrix matrix = TestProblem.gallager(2048, 16384, 16, k);
    Decoder decoder = new Bp().prepare(matrix, Parameters.defaults());
    double sigma = Math.sqrt(16 / (2 * 14 * Math.pow(10, 0.1)));
    int errors = 0;
    for (int trial = 0; trial < 60; trial++) {
      var instance = TestProblem.draw(matrix, k, sigma, trial);
      errors += instance.errors(decoder.decode(instance.problem()));
    }
    assertThat(errors / (60.0 * k)).isBetween(0.02, 0.045);
  }

  @Test
  void saysWhetherItConverged() {
    assertThat(INSTANCE.decode("").status()).isEqualTo(Estimate.Status.CONVERGED);
    Estimate cutShort = INSTANCE.decode("max-iterations=2");
    assertThat(cutShort.status()).isEqualTo(Estimate.Status.ITERATION_LIMIT);
    assertThat(cutShort.ones().cardinality()).isPositive();
    assertThat(INSTANCE.decode("damping=0.999 tolerance=0.05 max-iterations=3").status())
        .isEqualTo(Estimate.Status.ITERATION_LIMIT);
  }

  @Test
  void aGoodStartSavesIterationsAndADivergedOneIsIgnored() {
    Estimate cold = INSTANCE.decode("");
    int coldErrors = INSTANCE.errors(INSTANCE.decode("max-iterations=1"));
    for (Estimate start :
        List.of(cold, Estimate.ofScores(new double[2048], 1).withOnes(cold.ones()))) {
      var warm = INSTANCE.with(INSTANCE.problem().withStart(start));
      assertThat(INSTANCE.errors(warm.decode("max-iterations=1"))).isLessThan(coldErrors);
    }
    assertThat(INSTANCE.with(INSTANCE.problem().withStart(Estimate.diverged(2048))).decode(""))
        .isEqualTo(cold);
  }

  @Test
  void reportsItsStepsWithoutChangingTheAnswer() {
    List<Long> steps = new ArrayList<>();
    List<BitSet> states = new ArrayList<>();
    var observer =
        new StepObserver() {
          @Override
          public long stride() {
            return 4096;
          }

          @Override
          public void observe(long step, BitSet ones) {
            steps.add(step);
            states.add((BitSet) ones.clone());
          }
        };
    String settings = "max-iterations=5 tolerance=0";
    Estimate watched = INSTANCE.with(INSTANCE.problem().withObserver(observer)).decode(settings);
    assertThat(watched).isEqualTo(INSTANCE.decode(settings));
    assertThat(steps).containsExactly(0L, 4096L, 8192L, 10240L);
    assertThat(states).startsWith(new BitSet()).endsWith(watched.ones());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "schedule=flooding", "factors=gaussian", "algorithm=max-product"})
  void forgetsEarlierProblemsEvenCancelledOnes(String settings) {
    Decoder decoder = new Bp().prepare(MATRIX, TestProblem.settings(settings));
    var other = TestProblem.draw(MATRIX, 200, 3, 5).problem();
    int[] checks = {0};
    assertThatThrownBy(() -> decoder.decode(other.withCancellation(() -> ++checks[0] > 300)))
        .isInstanceOf(CancellationException.class);
    assertThat(decoder.decode(INSTANCE.problem())).isEqualTo(INSTANCE.decode(settings));
  }

  @Test
  void refusesWhatItCannotDoAndNamesTheRemedy() {
    var dense = new Gaussian().draw(8, 32, Parameters.defaults(), new SplittableRandom(1));
    assertThatThrownBy(() -> new Bp().prepare(dense, Parameters.defaults()))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("amp");
    var real = TestProblem.draw(TestProblem.revalued(MATRIX, 1, 1), 5, 1, 1);
    assertThatThrownBy(() -> real.decode("factors=count"))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("gaussian");
    assertThatThrownBy(() -> real.decode("algorithm=max-product"))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining("sum-product");
  }
}
