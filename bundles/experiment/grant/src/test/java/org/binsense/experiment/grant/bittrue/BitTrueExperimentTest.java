package org.binsense.experiment.grant.bittrue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Erf;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.experiment.grant.GrantFrameConfig;
import org.junit.jupiter.api.Test;

/**
 * Phase 1 has the identity matrix and phase 3 no code, so each loss has a closed form. The
 * tolerances are five standard deviations: a test fails at random about once in 10⁵.
 */
class BitTrueExperimentTest {
  private static final int K = 20;
  private static final int PREFIXES = 1024;
  private static final int FRAMES = 300;
  private static final double ALONE = Math.pow(1 - 1.0 / PREFIXES, K - 1);
  private static final Parameters POINT =
      Parameters.defaults()
          .with("k", K)
          .with("prefix-bits", 10)
          .with("prefix-uses", PREFIXES)
          .with("message-bits", 40)
          .with("channel-uses", PREFIXES + K * 45)
          .with("ebn0", 40);

  private record SeededTrial(long number) implements Trial {
    @Override
    public RandomGenerator random(String purpose) {
      return new SplittableRandom(number * 1_000_003 + purpose.hashCode());
    }

    @Override
    public void expose(String name, double[] vector) {}
  }

  /** Scores each prefix by its own measurement, but never lists the first few. */
  private static final class Identity implements Link {
    private final SensingMatrix matrix =
        SparseMatrix.ofOnes(
            PREFIXES,
            IntStream.range(0, PREFIXES).mapToObj(j -> new int[] {j}).toArray(int[][]::new));
    private final int undetectable;
    double sigma;

    Identity(int undetectable) {
      this.undetectable = undetectable;
    }

    @Override
    public SensingMatrix matrix() {
      return matrix;
    }

    @Override
    public double meanColumnEnergy() {
      return 1;
    }

    @Override
    public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
      sigma = problems.get(0).sigma();
      return problems.stream().map(this::decode).toList();
    }

    private Estimate decode(Problem problem) {
      if (undetectable == PREFIXES) {
        return Estimate.diverged(PREFIXES);
      }
      double[] scores = problem.measurements().clone();
      Arrays.fill(scores, 0, undetectable, -1e9);
      return Estimate.ofScores(scores, 0.5);
    }
  }

  private static Experiment at(Parameters point) {
    return new BitTrueExperiment().using(Uncoded.FACTORY, Parameters.defaults()).at(point);
  }

  private static List<Measures> run(Parameters point, Link link, int frames) {
    return at(point)
        .runAll(
            LongStream.range(0, frames).<Trial>mapToObj(SeededTrial::new).toList(),
            (rows, columns, index) -> link);
  }

  private static double perUser(List<Measures> frames, String measure) {
    return frames.stream().mapToDouble(frame -> frame.others().get(measure)).average().orElseThrow()
        / K;
  }

  @Test
  void withoutNoiseOnlyCollisionsLoseMessages() {
    List<Measures> frames = run(POINT, new Identity(0), FRAMES);
    assertThat(frames).allMatch(frame -> frame.errors() == frame.others().get("collision"));
    assertThat(perUser(frames, "collision")).isCloseTo(1 - ALONE, within(0.012));
    assertThat(perUser(frames, "k_j_bits")).isEqualTo(10);
    assertThat(perUser(frames, "feedback_bits")).isBetween(perUser(frames, "k_log2e_bits"), 2.4);
  }

  @Test
  void eachPhaseGetsItsFractionOfTheEnergy() {
    var link = new Identity(0);
    List<Measures> frames = run(POINT.with("ebn0", 7).with("prefix-share", 0.5), link, FRAMES);
    double half = 0.5 * 40 * Math.pow(10, 0.7);
    assertThat(1 / (2 * link.sigma * link.sigma)).isCloseTo(half, within(1e-9));
    double blockError = 1 - Math.pow(1 - Erf.erfc(Math.sqrt(half / 30)) / 2, 30);
    assertThat(perUser(frames, "decoding")).isCloseTo(ALONE * blockError, within(0.022));
  }

  @Test
  void aUserWhoIsNotListedSpoilsAnotherSlotUnlessFingerprintsStopIt() {
    var link = new Identity(PREFIXES / 8);
    List<Measures> bare = run(POINT, link, FRAMES);
    assertThat(perUser(bare, "missed_prefix")).isCloseTo(ALONE / 8, within(0.022));
    double undisturbed = Math.pow(1 - 1.0 / 8 / K, K - 1);
    assertThat(perUser(bare, "slot_taken_twice"))
        .isCloseTo(ALONE * 7 / 8 * (1 - undisturbed), within(0.02));

    List<Measures> guarded = run(POINT.with("fingerprint-bits", 24), link, FRAMES);
    assertThat(perUser(guarded, "missed_prefix")).isEqualTo(perUser(bare, "missed_prefix"));
    assertThat(perUser(guarded, "slot_taken_twice")).isZero();
  }

  @Test
  void aUserWithoutFeedbackStaysSilent() {
    List<Measures> frames = run(POINT.with("feedback-loss", 0.2), new Identity(0), FRAMES);
    assertThat(perUser(frames, "feedback")).isCloseTo(ALONE * 0.2, within(0.026));
    assertThat(perUser(frames, "slot_taken_twice")).isZero();
    // The uncoded receiver makes a message of each silent slot.
    assertThat(perUser(frames, "false_messages")).isGreaterThan(perUser(frames, "feedback"));
  }

  @Property(seed = "1", tries = 30)
  void theLossesAddUpToTheErrors(
      @ForAll @IntRange(min = 1, max = 30) int k,
      @ForAll @DoubleRange(min = -100, max = 100) double ebn0,
      @ForAll @DoubleRange(max = 1) double loss) {
    Parameters point = POINT.with("k", k).with("ebn0", ebn0).with("feedback-loss", loss);
    for (Measures frame : run(point, new Identity(100), 3)) {
      assertThat(
              new BitTrueExperiment()
                  .layout().losses().stream()
                      .mapToDouble(cause -> frame.others().get(cause.key()))
                      .sum())
          .isEqualTo((double) frame.errors())
          .isLessThanOrEqualTo(k);
    }
  }

  @Test
  void theAutomaticSplitFavoursPhaseOneWhereMissesCostDouble() {
    var frame = new GrantFrameConfig(100, 30000, 100, 14, 2048);
    assertThat(EnergySplit.best(frame, 1.2, 0).preambleFraction())
        .isGreaterThan(EnergySplit.best(frame, 1.2, 16).preambleFraction());
    assertThat(EnergySplit.best(frame, 60, 0).preambleFraction()).isCloseTo(0.14, within(1e-12));
  }

  @Test
  void aDivergedDecoderLosesTheWholeFrame() {
    var measures =
        at(POINT).run(new SeededTrial(0), (rows, columns, index) -> new Identity(PREFIXES));
    assertThat(measures.errors()).isEqualTo(K);
    assertThat(measures.others()).containsEntry("feedback_bits", 0.0);
  }

  @Test
  void refusesWhatCannotWork() {
    assertThatThrownBy(() -> at(POINT.with("prefix-share", 1))).hasMessageContaining("no energy");
    assertThatThrownBy(() -> at(POINT.with("prefix-bits", 20).with("message-bits", 20)))
        .hasMessageContaining("leaves nothing");
    assertThatThrownBy(() -> at(POINT.with("k", 900))).hasMessageContaining("450 users at most");
    assertThatThrownBy(() -> at(POINT).checkTarget(0.009)).hasMessageContaining("0.009223");
    assertThatThrownBy(() -> at(POINT.with("feedback-loss", 0.04)).checkTarget(0.045))
        .hasMessageContaining("0.0485");
  }
}
