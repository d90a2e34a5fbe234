package org.binsense.experiment.ccs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.binsense.api.decoder.Estimate;
import org.junit.jupiter.api.Test;

class TreeDecoderTest {
  @Property(seed = "1", tries = 200)
  void findsWhatEncodingEveryMessageFinds(
      @ForAll @Size(min = 1, max = 4) List<@IntRange(min = 0, max = 3) Integer> parity,
      @ForAll @IntRange(min = 1, max = 9) int listSize,
      @ForAll long seed) {
    var random = new Random(seed);
    var code = new TreeCode(new ParityProfile(3, parity), random);
    List<FragmentList> lists = lists(code.profile(), listSize, random);
    List<List<Integer>> all = allCodewords(code);
    assertThat(all).doesNotHaveDuplicates();

    TreeDecoder.SearchResult found = new TreeDecoder(code, 4096).search(lists);
    assertThat(found.pruned()).isFalse();
    assertThat(found.codewords().stream().map(List::toString).sorted().toList())
        .isEqualTo(
            all.stream()
                .filter(
                    codeword ->
                        IntStream.range(0, codeword.size())
                            .allMatch(i -> lists.get(i).contains(codeword.get(i))))
                .map(List::toString)
                .sorted()
                .toList());
  }

  /** With no parity every path survives, so the heaviest few are known by enumeration. */
  @Property(seed = "2", tries = 50)
  void aCutSearchKeepsTheHeaviestAndSaysSo(
      @ForAll @IntRange(min = 1, max = 511) int limit, @ForAll long seed) {
    var random = new Random(seed);
    var code = new TreeCode(new ParityProfile(3, List.of(0, 0, 0)), random);
    List<FragmentList> lists = lists(code.profile(), 8, random);
    TreeDecoder.SearchResult found = new TreeDecoder(code, limit).search(lists);
    assertThat(found.pruned()).isTrue();
    assertThat(weights(found.codewords(), lists))
        .isEqualTo(weights(allCodewords(code), lists).subList(0, limit));
    assertThat(new TreeDecoder(code, 512).search(lists).pruned()).isFalse();
  }

  @Test
  void aSearchOfTenToThe48PathsEnds() {
    var random = new Random(3);
    var code = new TreeCode(new ParityProfile(10, Collections.nCopies(16, 0)), random);
    assertThat(new TreeDecoder(code, 2000).search(lists(code.profile(), 1000, random)).codewords())
        .hasSize(2000);
  }

  /**
   * The tolerance is over five standard errors of 0.02, so it fails at random less than once in
   * 10⁶.
   */
  @Test
  void falseMessagesAreAsManyAsTheDesignExpects() {
    var random = new Random(4);
    int[] parity = {0, 2, 4, 6};
    var profile = new ParityProfile(8, IntStream.of(parity).boxed().toList());
    int frames = 4000;
    long found = 0;
    for (int frame = 0; frame < frames; frame++) {
      var code = new TreeCode(profile, random);
      List<Integer> codeword = code.draw(random);
      List<FragmentList> lists = new ArrayList<>();
      for (int fragment : codeword) {
        double[] scores = random.doubles(profile.fragments()).toArray();
        scores[fragment] = 2;
        lists.add(FragmentList.of(Estimate.ofScores(scores, 1), lists.isEmpty() ? 1 : 13, 1));
      }
      found += new TreeDecoder(code, 4096).search(lists).codewords().size() - 1;
    }
    assertThat((double) found / frames)
        .isCloseTo(new ProfileDesign(20, 4, 13).cost(8, parity), within(0.1));
  }

  @Test
  void theSumOfTwoCodewordsIsAWord() {
    var random = new Random(5);
    var code = new TreeCode(new ParityProfile(4, List.of(0, 2, 1, 4)), random);
    List<List<Integer>> all = allCodewords(code);
    for (int pair = 0; pair < 20; pair++) {
      List<Integer> first = code.draw(random);
      List<Integer> second = code.draw(random);
      assertThat(all)
          .contains(IntStream.range(0, 4).mapToObj(i -> first.get(i) ^ second.get(i)).toList());
    }
  }

  private static List<FragmentList> lists(ParityProfile profile, int size, Random random) {
    return Stream.generate(
            () -> Estimate.ofScores(random.doubles(profile.fragments()).toArray(), 1))
        .limit(profile.sections())
        .map(estimate -> FragmentList.of(estimate, size, 1))
        .toList();
  }

  private static List<Double> weights(List<List<Integer>> codewords, List<FragmentList> lists) {
    return codewords.stream()
        .map(
            codeword ->
                IntStream.range(0, codeword.size())
                    .mapToDouble(i -> lists.get(i).weight(codeword.get(i)))
                    .reduce(0, Double::sum))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static List<List<Integer>> allCodewords(TreeCode code) {
    ParityProfile profile = code.profile();
    List<List<Integer>> codewords = new ArrayList<>();
    for (int message = 0; message < 1 << profile.messageBits(); message++) {
      int[] data = new int[profile.sections()];
      int rest = message;
      for (int section = 0; section < data.length; section++) {
        data[section] = rest % (1 << profile.dataBits(section));
        rest >>= profile.dataBits(section);
      }
      codewords.add(code.encode(data));
    }
    return codewords;
  }
}
