package org.binsense.experiment.ccs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Bound;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.theory.RandomCoding;
import org.junit.jupiter.api.Test;

/** The matrix is the identity, and a fragment's score is its own measurement. */
class CcsTest {
  private static final ParityProfile SMALL = new ParityProfile(8, List.of(0, 4, 4, 8, 8));

  private record Identity(SensingMatrix matrix, double meanColumnEnergy, List<Problem> seen)
      implements Link {
    Identity(int size) {
      this(
          SparseMatrix.ofOnes(
              size, IntStream.range(0, size).mapToObj(j -> new int[] {j}).toArray(int[][]::new)),
          1,
          new ArrayList<>());
    }

    @Override
    public List<Estimate> decodeAll(List<Trial> trials, List<Problem> problems) {
      seen.addAll(problems);
      return problems.stream()
          .map(problem -> Estimate.ofScores(problem.measurements(), 0.5))
          .toList();
    }
  }

  private record SeededTrial(long number) implements Trial {
    @Override
    public void expose(String name, double[] vector) {}

    @Override
    public RandomGenerator random(String purpose) {
      return new SplittableRandom(31 * number + purpose.hashCode());
    }
  }

  /**
   * Two sections of parity alone leave two users a probability near 2^-20 of an ambiguous frame.
   */
  @Property(seed = "1", tries = 100)
  void withoutNoiseEveryMessageComesBack(
      @ForAll @Size(max = 5) List<@IntRange(min = 0, max = 10) Integer> middle,
      @ForAll @IntRange(min = 1, max = 5) int users,
      @ForAll @IntRange(min = 0, max = 2) int cancellations,
      @ForAll long seed) {
    List<Integer> parity = new ArrayList<>(List.of(0, 10, 10));
    parity.addAll(1, middle);
    Measures measures = run(system(new ParityProfile(10, parity), users, 100, cancellations), seed);
    assertThat(measures.errors()).isZero();
  }

  @Test
  void withoutParityAListOfKIsMostlyWrong() {
    Measures measures = run(system(new ParityProfile(10, List.of(0, 0, 0, 0)), 6, 100, 0), 1);
    assertThat(measures.errors()).isGreaterThan(3);
    assertThat(measures.others())
        .containsEntry("outranked", (double) measures.errors())
        .containsEntry("false_messages", (double) measures.errors());
  }

  @Test
  void aCutSearchShowsInTheMeasures() {
    var frame = new CcsFrameConfig(10, 5 * 256, SMALL, 100);
    Measures pruned = run(new CcsTrial(frame, 12, 4, 0), 1);
    assertThat(pruned.errors()).isGreaterThanOrEqualTo(6);
    assertThat(pruned.others())
        .containsEntry("cut_searches", 1.0)
        .containsEntry("cut_path", (double) pruned.errors());
    assertThat(run(new CcsTrial(frame, 12, 1000, 0), 1).others())
        .containsEntry("cut_searches", 0.0);
  }

  @Test
  void equalFragmentsAddUpAndEqualMessagesAreBothDelivered() {
    var code = new TreeCode(SMALL, new SplittableRandom(1));
    List<Integer> twice = code.encode(new int[] {7, 1, 2, 0, 0});
    List<Integer> sameStart = code.encode(new int[] {7, 3, 4, 0, 0});
    var link = new Identity(256);
    var system = new CcsTrial(new CcsFrameConfig(3, 5 * 256, SMALL, 100), 3, 1000, 1);
    Measures measures =
        system.send(new SeededTrial(1), link, code, List.of(twice, twice, sameStart));
    assertThat(measures.errors()).isZero();
    assertThat(measures.others()).containsEntry("false_messages", 0.0);
    assertThat(link.seen.get(0).measurements()[7]).isCloseTo(3, within(1e-3));
    assertThat(link.seen.get(5).measurements()[7])
        .as("after cancelling")
        .isCloseTo(1, within(1e-3));
    assertThat(link.seen.get(5).expectedWeight()).isEqualTo(1);
  }

  /** 5 sections of unit energy carry 16 bits at 10 dB. The tolerance is five standard errors. */
  @Test
  void ebn0IsAUsersWholeEnergy() {
    var link = new Identity(256);
    system(SMALL, 1, 10, 0).run(new SeededTrial(1), (rows, columns, index) -> link);
    double variance = 5 / (2 * 16 * 10.0);
    assertThat(link.seen.get(0).sigma()).isCloseTo(Math.sqrt(variance), within(1e-12));
    double energy =
        link.seen.stream()
            .flatMapToDouble(problem -> Arrays.stream(problem.measurements()))
            .map(y -> y * y)
            .sum();
    assertThat((energy - 5) / (5 * 256)).isCloseTo(variance, within(0.21 * variance));
  }

  /** About 130 of 2000 users are lost without, and 20 with: five standard errors from failing. */
  @Test
  void cancellingFindsUsersWhoseFragmentsWereCrowdedOut() {
    assertThat(errors(system(SMALL, 10, 5, 1))).isLessThan(errors(system(SMALL, 10, 5, 0)) * 3 / 4);
  }

  @Test
  void theBoundIsForTheWholeFrame() {
    Experiment experiment = new Ccs().at(Parameters.defaults().with("k", 50).with("ebn0", 3));
    assertThat(experiment.thresholdBounds(0.05))
        .containsExactly(
            new Bound("random-coding bound", RandomCoding.ebn0(22517, 75, 50, 0.05).orElseThrow()));
    assertThatThrownBy(() -> experiment.checkTarget(1)).hasMessageContaining("below 1");
  }

  @Test
  void refusesAMatrixThatDoesNotFitTheFrame() {
    assertThatThrownBy(() -> run(new CcsTrial(new CcsFrameConfig(2, 1279, SMALL, 3), 4, 10, 0), 1))
        .hasMessageContaining(
            "5 sections of 256 rows take 1280 channel uses, and a frame has 1279");
    assertThatThrownBy(
            () ->
                system(SMALL, 2, 3, 0)
                    .run(new SeededTrial(1), (rows, columns, index) -> new Identity(200)))
        .hasMessageContaining("256 columns, not 200");
  }

  private static CcsTrial system(ParityProfile profile, int users, double ebn0, int cancellations) {
    var frame = new CcsFrameConfig(users, profile.sections() * profile.fragments(), profile, ebn0);
    return new CcsTrial(frame, users + 2, 200_000, cancellations);
  }

  private static Measures run(CcsTrial system, long number) {
    return system.run(new SeededTrial(number), (rows, columns, index) -> new Identity(columns));
  }

  private static long errors(CcsTrial system) {
    return LongStream.range(0, 200).map(number -> run(system, number).errors()).sum();
  }
}
