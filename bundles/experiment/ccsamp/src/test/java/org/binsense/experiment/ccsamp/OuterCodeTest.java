package org.binsense.experiment.ccsamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The graph, the encoder, the checks' messages and the search, against enumeration. */
class OuterCodeTest {
  @Test
  void theOddSectionsOfTheRingCarryTheMessage() {
    assertThat(TestCodes.ring(16).steps())
        .map(step -> step.section() + 1)
        .containsExactly(1, 3, 5, 7, 9, 11, 13, 15);
  }

  @Property(seed = "1", tries = 20)
  void theEncoderReachesEveryCodewordAndNothingElse(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.randomGraph(2, random), 1, 2, random);
    int messages = 1 << code.frame().messageBits();
    // A given codeword stays undrawn with a probability of e^-25.
    Set<List<Integer>> drawn =
        Stream.generate(() -> code.draw(random)).limit(25L * messages).collect(Collectors.toSet());
    assertThat(drawn)
        .hasSize(messages)
        .isEqualTo(
            TestCodes.allWords(code.frame())
                .filter(word -> TestCodes.holds(code, word))
                .collect(Collectors.toSet()));
  }

  @Property(seed = "2", tries = 20)
  void theTransformsGiveTheSumsOverEachCheck(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.randomGraph(3, random), 1, 3, random);
    SectionBeliefs beliefs = TestCodes.randomBeliefs(code.frame(), random);
    new OuterBeliefs(code).update(beliefs.probabilities, beliefs.factors);
    for (int section = 0; section < code.frame().sections(); section++) {
      for (int fragment = 0; fragment < 8; fragment++) {
        double expected = 1;
        for (OuterGraph.Check check : code.frame().graph().checks()) {
          if (check.members().contains(section)) {
            expected *=
                literalMessage(code, check, section, fragment, beliefs.probabilities) + 1e-3;
          }
        }
        assertThat(beliefs.factors[section][fragment] / expected).isCloseTo(1, within(2e-3));
      }
    }
  }

  /**
   * Never reads the section's own probabilities, so agreeing with it shows that the message is
   * extrinsic.
   */
  private static double literalMessage(
      OuterCode code, OuterGraph.Check check, int section, int fragment, float[][] probabilities) {
    List<Integer> all = IntStream.range(0, 8).boxed().toList();
    List<Integer> members = check.members();
    return 8
        * TestCodes.words(
                members.stream()
                    .map(member -> member == section ? List.of(fragment) : all)
                    .toList())
            .mapToDouble(
                word -> {
                  int sum = 0;
                  double weight = 1;
                  for (int member = 0; member < word.size(); member++) {
                    sum ^= code.maps(check)[member][word.get(member)];
                    if (members.get(member) != section) {
                      float[] own = probabilities[members.get(member)];
                      weight *=
                          own[word.get(member)] / all.stream().mapToDouble(each -> own[each]).sum();
                    }
                  }
                  return sum == 0 ? weight : 0;
                })
            .sum();
  }

  @Property(seed = "3", tries = 20)
  void aSearchWithRoomFindsEveryCodewordAboveTheFloorInOrder(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.randomGraph(2, random), 1, 2, random);
    SectionBeliefs beliefs = TestCodes.randomBeliefs(code.frame(), random);
    Function<List<Integer>, Double> score =
        word ->
            IntStream.range(0, word.size())
                .mapToDouble(section -> Math.log(beliefs.probabilities[section][word.get(section)]))
                .sum();
    float floor = -2.5f * code.frame().sections();
    double rounding = 0.005 * code.frame().sections();

    Stitcher.SearchResult found =
        new Stitcher(code, beliefs, 1, 2000, Stitching.SOFT).search(floor);

    assertThat(found.pruned()).isFalse();
    assertThat(found.codewords())
        .doesNotHaveDuplicates()
        .allMatch(word -> TestCodes.holds(code, word) && score.apply(word) > floor - rounding)
        .containsAll(
            TestCodes.allWords(code.frame())
                .filter(word -> TestCodes.holds(code, word) && score.apply(word) > floor + rounding)
                .toList());
    for (int place = 1; place < found.codewords().size(); place++) {
      assertThat(score.apply(found.codewords().get(place)))
          .isLessThan(score.apply(found.codewords().get(place - 1)) + 2 * rounding);
    }
  }

  @Property(seed = "4", tries = 20)
  void aHardSearchFindsJustTheCodewordsWhoseFragmentsAreAllListed(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    OuterCode code = TestCodes.on(TestCodes.randomGraph(1, random), 1, 4, random);
    SectionBeliefs beliefs = TestCodes.randomBeliefs(code.frame(), random);
    List<List<Integer>> lists =
        Arrays.stream(beliefs.odds)
            .map(
                odds ->
                    IntStream.range(0, odds.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(fragment -> -odds[fragment]))
                        .limit(11)
                        .toList())
            .toList();

    Stitcher.SearchResult found =
        new Stitcher(code, beliefs, 1, 2000, Stitching.HARD).search(-1000);

    assertThat(found.codewords())
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            TestCodes.words(lists).filter(word -> TestCodes.holds(code, word)).toList());
  }

  @Test
  void aSearchWithoutRoomIsCutAndSaysSo() {
    var random = new SplittableRandom(4);
    OuterCode code = TestCodes.on(TestCodes.ring(8), 1, 6, random);
    Stitcher.SearchResult found =
        new Stitcher(code, TestCodes.randomBeliefs(code.frame(), random), 1, 10, Stitching.SOFT)
            .search(-1000);
    assertThat(found.pruned()).isTrue();
    assertThat(found.codewords()).hasSize(10);
  }

  @Property(seed = "5")
  void tableExpAndLogAreWithinHalfAPercent(
      @ForAll @IntRange(min = -39_900, max = 39_900) int thousandths) {
    double x = thousandths / 1e3;
    assertThat(TableExpLog.exp(x) / Math.exp(x)).isCloseTo(1, within(0.005));
    assertThat((double) TableExpLog.log((float) Math.exp(x))).isCloseTo(x, within(0.005));
  }

  @Test
  void certaintyStaysANumber() {
    assertThat(TableExpLog.log(TableExpLog.exp(Double.POSITIVE_INFINITY)))
        .isCloseTo(40, within(0.01f));
    assertThat(TableExpLog.log(TableExpLog.exp(Double.NEGATIVE_INFINITY)))
        .isCloseTo(-40, within(0.01f));
    assertThat(TableExpLog.log(0)).isEqualTo(-40);
    assertThat(TableExpLog.log(Float.POSITIVE_INFINITY)).isEqualTo(40);
  }
}
