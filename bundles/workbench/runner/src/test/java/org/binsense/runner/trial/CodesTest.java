package org.binsense.runner.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Optional;
import org.binsense.api.BadInputException;
import org.binsense.runner.CodedToys;
import org.binsense.runner.RunFixture;
import org.binsense.store.PointResult;
import org.junit.jupiter.api.Test;

/** See {@link CodedToys} for what the plug-ins do. */
class CodesTest extends RunFixture {
  private final CodedToys codes = new CodedToys(toys);

  @Test
  void onlyTheSameBuildWithTheSameParametersReusesTrials() {
    codes.offer("first", 1, Optional::empty);
    run("a", 1);
    assertThat(rows("a", "a")).extracting(PointResult::errors).containsExactly(60L, 60L);
    assertThat(run("a", 1, "code={type: toy, list: 1}").computedTrials()).isZero();
    assertThat(run("a", 1, "code={type: toy, list: 2}").computedTrials()).isEqualTo(120);
    codes.offer("second", 1, () -> CodedToys.SUCCESS);
    run("a", 1);
    assertThat(rows("a", "a")).extracting(PointResult::errors).containsExactly(0L, 0L);
  }

  @Test
  void aNewBuildTakesOverDuringARun() {
    codes.offer(
        "first",
        1,
        () -> {
          if (codes.decodes.get() == 30) {
            codes.offer("second", 1, () -> CodedToys.SUCCESS);
          }
          return Optional.empty();
        });
    run("a", 1);
    assertThat(notices).anyMatch(notice -> notice.contains("starts again"));
    assertThat(rows("a", "a")).extracting(PointResult::errors).containsExactly(0L, 0L);
  }

  @Test
  void badInputIsRefusedBeforeAnyTrial() {
    codes.offer("first", 1, () -> CodedToys.SUCCESS);
    assertThatThrownBy(() -> run("a", 1, "code=none"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the code 'none' refuses 1 bits in 1 channel uses: it never fits.");
    assertThatThrownBy(() -> run("a", 1, "code=tyo")).hasMessageContaining("no code 'tyo'");
    assertThatThrownBy(() -> run("a", 1, "code={type: toy, lost: 2}"))
        .hasMessageContaining("has no key 'lost'");
    assertThat(codes.decodes).hasValue(0);
  }

  @Test
  void aFailureNamesTheCode() {
    codes.offer("loud", 1.1, () -> CodedToys.SUCCESS);
    assertThat(run("a", 1).failures())
        .singleElement()
        .asString()
        .contains("the code 'toy' has a mean energy of 1.210");
    codes.offer("broken", 1, () -> Optional.of(Optional.<BitSet>empty().orElseThrow()));
    assertThat(run("b", 1).failures()).singleElement().asString().contains("the code 'toy' threw");
  }
}
