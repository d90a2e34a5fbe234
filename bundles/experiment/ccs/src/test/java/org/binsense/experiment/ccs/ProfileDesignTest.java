package org.binsense.experiment.ccs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.binsense.api.UnsuitableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfileDesignTest {
  private static final int[] PUBLISHED = {0, 6, 8, 8, 8, 8, 8, 8, 8, 13, 15};
  private static final ProfileDesign AT_200 = new ProfileDesign(75, 11, 210);

  @ParameterizedTest
  @CsvSource({"100, 14", "125, 14", "150, 15", "300, 15"})
  void choosesThePublishedFragmentSize(int users, int bits) {
    assertThat(new ProfileDesign(75, 11, users + 10).choose(0).sectionBits()).isEqualTo(bits);
  }

  @Test
  void acceptsThePublishedProfileAndChoosesNoWorse() {
    assertThat(AT_200.accept(0, PUBLISHED).sectionBits()).isEqualTo(15);
    assertThat(AT_200.cost(15, parity(AT_200.choose(15))))
        .isLessThanOrEqualTo(AT_200.cost(15, PUBLISHED));
  }

  @Property(seed = "1", tries = 100)
  void aChosenProfileAddsUp(
      @ForAll @IntRange(min = 1, max = 300) int bits,
      @ForAll @IntRange(min = 1, max = 64) int sections,
      @ForAll @IntRange(min = 1, max = 20000) int listSize) {
    Assume.that(bits <= sections * ParityProfile.MAX_SECTION_BITS);
    var design = new ProfileDesign(bits, sections, listSize);
    ParityProfile profile = design.choose(0);
    assertThat(profile.messageBits()).isEqualTo(bits);
    assertThat(design.accept(0, parity(profile))).isEqualTo(profile);
  }

  @Property(seed = "2", tries = 50)
  void theChoiceIsTheBestOfAllProfiles(
      @ForAll @IntRange(min = 7, max = 35) int bits,
      @ForAll @IntRange(min = 2, max = 60) int listSize) {
    var design = new ProfileDesign(bits, 5, listSize);
    double least =
        IntStream.range(0, 1 << 12)
            .mapToObj(n -> new int[] {0, n & 7, (n >> 3) & 7, (n >> 6) & 7, n >> 9})
            .filter(parity -> IntStream.of(parity).sum() == 35 - bits)
            .mapToDouble(parity -> design.cost(7, parity))
            .min()
            .orElseThrow();
    assertThat(design.cost(7, parity(design.choose(7)))).isLessThanOrEqualTo(least * 1.000001);
  }

  @Test
  void refusesWithTheArithmetic() {
    int[] oneOver = PUBLISHED.clone();
    oneOver[1]++;
    assertThatThrownBy(() -> AT_200.accept(0, oneOver))
        .isInstanceOf(UnsuitableException.class)
        .hasMessageContaining(
            "11 sections * 15 bits - 91 parity bits = 74 bits, and message-bits is 75")
        .hasMessageContaining("add up to 90");
    assertThatThrownBy(() -> AT_200.accept(14, PUBLISHED))
        .hasMessageContaining("section 11 has 14 bits");
    assertThatThrownBy(() -> AT_200.accept(0, new int[10]))
        .hasMessageContaining("10 numbers for 11 sections");
    assertThatThrownBy(() -> AT_200.accept(6, new int[11])).hasMessageContaining("= 66 bits");
    assertThatThrownBy(() -> AT_200.choose(6))
        .hasMessageContaining("11 sections of 6 bits hold 66 bits");
  }

  private static int[] parity(ParityProfile profile) {
    return profile.parity().stream().mapToInt(bits -> bits).toArray();
  }
}
