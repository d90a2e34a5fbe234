package org.binsense.decoder.glauber;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.Parameters;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlauberTest {
  private static final SensingMatrix MATRIX = MatrixKind.REGULAR.draw(64, 256, 1);

  @Property(seed = "1", tries = 300)
  void endsOnAnyProblemAndKeepsKnownBits(
      @ForAll MatrixKind kind,
      @ForAll Decision decision,
      @ForAll @IntRange(min = 1, max = 20) int rows,
      @ForAll @IntRange(min = 1, max = 70) int length,
      @ForAll @IntRange(max = 4) int noise,
      @ForAll long seed) {
    SensingMatrix matrix = kind.draw(rows, length, seed);
    var random = new SplittableRandom(seed);
    double[] choices = {0, 1, 1e-300, 0.1, 0.1, 0.5};
    Prior prior =
        Prior.ofProbabilities(random.ints(length, 0, 6).mapToDouble(i -> choices[i]).toArray());
    double[] sigmas = {0, 1e-200, Problems.sigma(matrix, 60), Problems.sigma(matrix, -30), 1e200};
    Parameters parameters = deciding(decision).with("anneal-from", random.nextBoolean() ? 1 : 5);
    Estimate estimate =
        new Glauber()
            .prepare(matrix, parameters)
            .decode(Problems.draw(matrix, prior, sigmas[noise], random).problem());
    for (int bit = 0; bit < length; bit++) {
      if (Double.isInfinite(prior.logOdds(bit))) {
        assertThat(estimate.probability(bit)).isEqualTo(prior.probability(bit));
        assertThat(estimate.ones().get(bit)).isEqualTo(prior.probability(bit) == 1);
      }
    }
  }

  @Property(seed = "2", tries = 60)
  void scoresAreTheLogOddsGivenTheLastState(@ForAll MatrixKind kind, @ForAll long seed) {
    SensingMatrix matrix = kind.draw(30, 9, seed);
    Problem problem = problem(matrix, -3, seed);
    Estimate sample = skipping(matrix, Decision.SAMPLE).decode(problem);
    Estimate conditional = skipping(matrix, Decision.CONDITIONAL).decode(problem(matrix, -3, seed));
    var exact = new ExactDistribution(matrix, problem.measurements(), problem.prior());
    for (int bit = 0; bit < 9; bit++) {
      double expected =
          exact.logOdds(
              ExactDistribution.state(sample.ones()), bit, problem.sigma() * problem.sigma());
      assertThat(sample.logOdds(bit))
          .isCloseTo(expected, within(kind == MatrixKind.BATCHED ? 1e-5 : 1e-10))
          .isEqualTo(conditional.logOdds(bit));
      assertThat(conditional.ones().get(bit)).isEqualTo(expected > 0);
    }
  }

  @Property(seed = "3", tries = 60)
  void neitherAnObserverNorEarlierProblemsChangeTheResult(
      @ForAll MatrixKind kind,
      @ForAll Decision decision,
      @ForAll @IntRange(min = 1, max = 3000) int stride,
      @ForAll long seed) {
    SensingMatrix matrix = kind.draw(48, 128, seed);
    Estimate alone =
        new Glauber().prepare(matrix, deciding(decision)).decode(problem(matrix, 2, seed));
    Decoder used = new Glauber().prepare(matrix, deciding(decision));
    used.decode(problem(matrix, 0, seed + 1));
    List<Long> steps = new ArrayList<>();
    var observer = new CallbackObserver(stride, (step, ones) -> steps.add(step));
    assertThat(used.decode(problem(matrix, 2, seed).withObserver(observer))).isEqualTo(alone);
    List<Long> expected = new ArrayList<>();
    for (long step = 0; step < 10 * 128 * 7; step += stride) {
      expected.add(step);
    }
    expected.add(10L * 128 * 7);
    assertThat(steps).isEqualTo(expected);
  }

  @Test
  void theObserverSeesTheStartThenOneFlipAtATimeThenTheSample() {
    BitSet start = BitSet.valueOf(new long[] {0xFF});
    List<BitSet> states = new ArrayList<>();
    Estimate sample =
        skipping(MATRIX, Decision.SAMPLE)
            .decode(
                problem(MATRIX, 0, 1)
                    .withStart(Problems.start(start, 256))
                    .withObserver(
                        new CallbackObserver(1, (t, ones) -> states.add((BitSet) ones.clone()))));
    assertThat(states).startsWith(start).endsWith(sample.ones());
    for (int step = 1; step < states.size(); step++) {
      states.get(step - 1).xor(states.get(step));
      assertThat(states.get(step - 1).cardinality()).isLessThan(2);
    }
  }

  @Test
  void aRunOfNoStepsReturnsItsStart() {
    BitSet start = BitSet.valueOf(new long[] {0xF0F});
    Decoder decoder = new Glauber().prepare(MATRIX, deciding(Decision.SAMPLE).with("length", 0));
    Problem problem = problem(MATRIX, 0, 1).withStart(Problems.start(start, 256));
    assertThat(decoder.decode(problem).ones()).isEqualTo(start);
  }

  @Test
  void stopsWhenCancelled() {
    var checks = new AtomicInteger();
    Decoder decoder = new Glauber().prepare(MATRIX, Parameters.defaults().with("length", 1e6));
    Problem problem = problem(MATRIX, 60, 1).withCancellation(() -> checks.incrementAndGet() > 99);
    assertThatThrownBy(() -> decoder.decode(problem)).isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @CsvSource({"length,-1", "length,NaN", "burn-in,1.5", "anneal-from,0.5", "anneal-share,-0.1"})
  void refusesAValueOutOfRange(String key, String value) {
    assertThatThrownBy(() -> new Glauber().prepare(MATRIX, Parameters.defaults().with(key, value)))
        .isInstanceOfSatisfying(
            UnsuitableException.class, refusal -> assertThat(refusal.parameter()).contains(key));
  }

  @Test
  void refusesAYesNoResultThatIsNeither() {
    Decoder decoder = new Glauber().prepare(MATRIX, Parameters.defaults());
    double[] results = new double[64];
    results[5] = 2;
    var problem = Problem.of(results, new Channel.Binary(1, 1), Prior.uniform(256, 0.1));
    assertThatThrownBy(() -> decoder.decode(problem)).isInstanceOf(UnsuitableException.class);
  }

  @Property(seed = "4", tries = 30)
  void aFullCacheGivesTheSameColumns(@ForAll @IntRange(max = 6) int room, @ForAll long seed) {
    for (MatrixKind kind : List.of(MatrixKind.BASIC, MatrixKind.BATCHED)) {
      SensingMatrix matrix = kind.draw(10, 20, seed);
      var small = new GramCache(matrix, 20L * Double.BYTES * room);
      var large = new GramCache(matrix, 1 << 20);
      var candidates = new IndexedBitSet(20);
      for (int bit : new SplittableRandom(seed).ints(60, 0, 20).toArray()) {
        candidates.add(bit * 7 % 20);
        assertThat(small.column(bit, candidates, new double[20]))
            .isEqualTo(large.column(bit, new IndexedBitSet(20), new double[20]));
      }
    }
  }

  private static Parameters deciding(Decision decision) {
    return Parameters.defaults().with("decision", Parameters.spelling(decision.name()));
  }

  private static Decoder skipping(SensingMatrix matrix, Decision decision) {
    return Glauber.prepare(
        matrix, deciding(decision), (columns, prior) -> new ScriptedSkipPolicy(0.1, 50, 1000));
  }

  private static Problem problem(SensingMatrix matrix, double decibels, long seed) {
    Prior prior = Prior.uniform(matrix.columns(), 3.0 / matrix.columns());
    double sigma = Problems.sigma(matrix, decibels);
    return Problems.draw(matrix, prior, sigma, new SplittableRandom(seed)).problem();
  }
}
