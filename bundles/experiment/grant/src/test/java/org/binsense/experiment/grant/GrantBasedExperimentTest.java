package org.binsense.experiment.grant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Cost;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrantBasedExperimentTest {
  /** It decides 1 for no bit, so only its scores can make the list. */
  private static final Decoder READER = problem -> Estimate.ofScores(problem.measurements(), 1e9);

  private record Identity(SensingMatrix matrix, Decoder decoder) implements Pipeline, Link {
    Identity(int size, Decoder decoder) {
      this(
          SparseMatrix.ofOnes(
              size, IntStream.range(0, size).mapToObj(j -> new int[] {j}).toArray(int[][]::new)),
          decoder);
    }

    @Override
    public Link link(int rows, int columns, int index) {
      return this;
    }

    @Override
    public double meanColumnEnergy() {
      return 1;
    }

    @Override
    public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
      return decoder.decodeAll(problems);
    }
  }

  private record SeededTrial(long number, Map<String, double[]> exposed) implements Trial {
    SeededTrial(long number) {
      this(number, new HashMap<>());
    }

    @Override
    public RandomGenerator random(String purpose) {
      return new SplittableRandom((number << 32) + purpose.hashCode());
    }

    @Override
    public void expose(String name, double[] vector) {
      exposed.put(name, vector.clone());
    }
  }

  private static Parameters point(int k, double ebn0) {
    return Parameters.defaults().with("k", k).with("ebn0", ebn0);
  }

  /** Collisions come in pairs, so the margin is about four standard errors. */
  @Test
  void withoutNoiseOnlyCollisionsAreLostAtTheirKnownRate() {
    Experiment experiment = new GrantBasedExperiment().at(point(10, 100).with("prefix-bits", 6));
    var pipeline = new Identity(64, READER);
    double lost = 0;
    for (int number = 0; number < 1000; number++) {
      var trial = new SeededTrial(number);
      Measures measures = experiment.run(trial, pipeline);
      double[] x = trial.exposed().get("signal");
      double sharing = Arrays.stream(x).filter(users -> users > 1).sum();
      assertThat(Arrays.stream(x).sum()).isEqualTo(10);
      assertThat(trial.exposed().get("measurements")).containsExactly(x, within(0.001));
      assertThat(measures)
          .isEqualTo(
              Measures.ofErrors((long) sharing)
                  .with("collision", sharing)
                  .with("missed_prefix", 0));
      lost += sharing / 10 / 1000;
    }
    double exact = 1 - Math.pow(63 / 64.0, 9);
    assertThat(lost).isCloseTo(exact, within(0.02));
    assertThat(experiment.bounds().get(0).value()).isCloseTo(exact, within(1e-12));
  }

  @Test
  void theListHoldsExactlyKPrefixes() {
    Experiment experiment = new GrantBasedExperiment().at(point(20, 100).with("prefix-bits", 6));
    var trial = new SeededTrial(0);
    double[] falling = IntStream.range(0, 64).mapToDouble(j -> -j).toArray();
    Measures measures =
        experiment.run(trial, new Identity(64, p -> Estimate.ofScores(falling, -99)));
    double[] x = trial.exposed().get("signal");
    assertThat(measures.errors())
        .isEqualTo(20 - Arrays.stream(x, 0, 20).filter(v -> v == 1).count());
    assertThat(measures.others())
        .containsEntry("missed_prefix", Arrays.stream(x, 20, 64).filter(v -> v == 1).sum());
  }

  /** The mean of 16384 squares has a standard error of 1.1%, and the margin is four of those. */
  @Test
  void theNoiseHasPhaseOnesEbN0() {
    var trial = new SeededTrial(0);
    new GrantBasedExperiment()
        .at(point(1, 3).with("prefix-uses", 16384))
        .run(trial, new Identity(16384, READER));
    double[] x = trial.exposed().get("signal");
    double[] y = trial.exposed().get("measurements");
    double variance =
        IntStream.range(0, x.length).mapToDouble(i -> Math.pow(y[i] - x[i], 2)).sum() / x.length;
    assertThat(1 / (2 * variance * 14) / Math.pow(10, 0.3)).isCloseTo(1, within(0.045));
  }

  /** The powers are from bisection on the paper's formula as printed, in bits. */
  @ParameterizedTest
  @CsvSource({
    "86, 559, 0.04, 0.325821138085",
    "86, 93, 0.02, 3.83859158506",
    "1, 1000, 0.9, 2.10511409956e-4"
  })
  void theNormalApproximationGoesBothWays(int bits, int uses, double error, double power) {
    var code = new NormalApproximation(bits, uses);
    assertThat(code.power(error)).isCloseTo(power, within(1e-9 * power));
    assertThat(code.error(power)).isCloseTo(error, within(1e-9));
  }

  @Test
  void theCostIsThePapersTotal() {
    Experiment experiment = new GrantBasedExperiment().at(point(100, 2));
    Cost cost = experiment.cost(0.02, 0.05).orElseThrow();
    assertThat(cost.total()).isCloseTo(1.01719825, within(1e-8));
    assertThat(cost.details().stream().mapToDouble(value -> value).toArray())
        .containsExactly(new double[] {2, 0.02, 0.03, 0.17555298}, within(1e-8));
    assertThat(experiment.cost(0.05, 0.05)).isEmpty();
    double free =
        new GrantBasedExperiment()
            .at(point(100, -100))
            .cost(experiment.bounds().get(0).value(), 0.05)
            .orElseThrow()
            .total();
    assertThat(experiment.thresholdBounds(0.05).get(0).value()).isCloseTo(free, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "channel-uses, 2300, k, a slot has 0",
    "channel-uses, 3800, k, slots for 292 users at most",
    "message-bits, 14, prefix-bits, prefix of 14 bits leaves nothing of a message of 14",
    "prefix-uses, 30000, prefix-uses, leaves none",
    "prefix-bits, 8, k, the 256 prefixes",
    "prefix-bits, 10, k, a fraction of 0.2533",
    "prefix-bits, 12, k, prefix-bits to 13 or more"
  })
  void refusesWithTheNumber(String key, int value, String blamed, String words) {
    assertThatThrownBy(
            () -> new GrantBasedExperiment().at(point(300, 1).with(key, value)).checkTarget(0.05))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            UnsuitableException.class, e -> assertThat(e.parameter()).contains(blamed));
  }

  @Test
  void refusesAMatrixThatDoesNotFitTheFrame() {
    var pipeline = new Identity(64, READER);
    assertThatThrownBy(
            () -> new GrantBasedExperiment().at(point(3, 1)).run(new SeededTrial(0), pipeline))
        .hasMessageContaining("this one has 64");
    Parameters tooShort = point(3, 1).with("prefix-bits", 6).with("prefix-uses", 63);
    assertThatThrownBy(
            () -> new GrantBasedExperiment().at(tooShort).run(new SeededTrial(0), pipeline))
        .hasMessageContaining("64 rows");
  }
}
