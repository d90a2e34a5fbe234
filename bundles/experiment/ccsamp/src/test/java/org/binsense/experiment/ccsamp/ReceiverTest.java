package org.binsense.experiment.ccsamp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.decoder.Decoder;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.decoder.amp.Amp;
import org.binsense.decoder.bp.Bp;
import org.binsense.decoder.glauber.Glauber;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.matrix.hadamard.Hadamard;
import org.junit.jupiter.api.Test;

class ReceiverTest {
  private static final double NO_NOISE = 100;
  private static final Receiver RECEIVER =
      new Receiver(40, PriorUpdateRule.EXTRINSIC, Stitching.SOFT, 4096, 4);

  private static final List<Pipeline> PIPELINES =
      List.of(
          new PlainPipeline(new Hadamard(), new Amp()),
          new PlainPipeline(new Gallager(), new Bp()),
          new PlainPipeline(new Gallager(), new Glauber()),
          new PlainPipeline(new Hadamard(), ReceiverTest::matchedFilter),
          new PlainPipeline(
              new Hadamard(),
              matrix ->
                  problem -> Estimate.ofScores(matrix.correlate(problem.measurements()), 0.5)));

  @Property(seed = "1", tries = 60)
  void withoutNoiseEveryMessageComesBack(
      @ForAll @IntRange(min = 1, max = 3) int checks,
      @ForAll @IntRange(min = 1, max = 3) int users,
      @ForAll @IntRange(max = 4) int pipeline,
      @ForAll boolean oneMatrix,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.randomGraph(checks, random), users, 9, random);
    int sections = code.frame().sections();
    List<List<Integer>> sent = Stream.generate(() -> code.draw(random)).limit(users).toList();
    List<List<Integer>> active =
        IntStream.range(0, sections)
            .mapToObj(section -> sent.stream().map(word -> word.get(section)).distinct().toList())
            .toList();
    // On a graph with few checks the users' fragments can make further codewords, which nothing
    // tells
    // apart.
    Assume.that(
        TestCodes.words(active)
            .filter(word -> TestCodes.holds(code, word))
            .allMatch(sent::contains));

    assertThat(receive(code, sent, PIPELINES.get(pipeline), oneMatrix ? 1 : sections))
        .isEqualTo(Set.copyOf(sent));
  }

  /** The second user has the first one's first sections, up to the whole message. */
  @Property(seed = "2", tries = 25)
  void usersWhoChooseTheSameFragmentsAllComeBack(
      @ForAll @IntRange(min = 1, max = 4) int shared,
      @ForAll @IntRange(max = 2) int pipeline,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.ring(8), 3, 9, random);
    List<Integer> first = code.draw(random);
    int[] second = new int[8];
    for (int index = 0; index < 4; index++) {
      OuterGraph.Step step = code.frame().graph().steps().get(index);
      code.fill(step, index < shared ? first.get(step.section()) : random.nextInt(512), second);
    }
    List<List<Integer>> sent =
        List.of(first, Arrays.stream(second).boxed().toList(), code.draw(random));

    assertThat(receive(code, sent, PIPELINES.get(pipeline), 8)).isEqualTo(Set.copyOf(sent));
  }

  @Property(seed = "3", tries = 10)
  void theListNeverHasMoreMessagesThanUsers(
      @ForAll @IntRange(min = 1, max = 5) int users, @ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.ring(8), users, 9, random);
    List<List<Integer>> more = Stream.generate(() -> code.draw(random)).limit(users + 3L).toList();
    assertThat(receive(code, more, PIPELINES.get(0), 1)).hasSize(users).isSubsetOf(more);
  }

  @Test
  void aDecoderThatDivergesLosesTheFrameAndNoMore() {
    var random = new SplittableRandom(4);
    OuterCode code = TestCodes.on(TestCodes.ring(8), 1, 9, random);
    var broken =
        new PlainPipeline(new Hadamard(), matrix -> problem -> Estimate.diverged(matrix.columns()));
    assertThat(receive(code, List.of(code.draw(random)), broken, 1)).isEmpty();
  }

  private static Set<List<Integer>> receive(
      OuterCode code, List<List<Integer>> sent, Pipeline pipeline, int matrices) {
    var trial = new SeededTrial(0);
    List<SectionGroup> groups = SectionGroup.of(pipeline, code.frame(), matrices, NO_NOISE);
    RandomGenerator noise = trial.random("noise");
    groups.forEach(group -> group.transmit(sent, noise));
    return RECEIVER.receive(trial, groups, code).list();
  }

  /** A user's decoder that ignores outer iterations, and treats the other users as noise. */
  private static Decoder matchedFilter(SensingMatrix matrix) {
    return problem -> {
      double variance =
          Arrays.stream(problem.measurements()).map(y -> y * y).average().orElseThrow();
      double[] logOdds = matrix.correlate(problem.measurements());
      Arrays.setAll(logOdds, bit -> (logOdds[bit] - 0.5) / variance + problem.prior().logOdds(bit));
      return Estimate.ofLogOdds(logOdds);
    };
  }
}
