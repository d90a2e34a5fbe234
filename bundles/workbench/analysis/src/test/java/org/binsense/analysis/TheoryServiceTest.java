package org.binsense.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.binsense.api.BadInputException;
import org.binsense.api.workbench.TheoryService;
import org.binsense.api.workbench.TheoryService.BerCurve;
import org.binsense.api.workbench.TheoryService.RegularMatrix;
import org.junit.jupiter.api.Test;

class TheoryServiceTest {
  private final TheoryService theory = new DefaultTheoryService();

  /** With k = 1 of 2 columns, the genie's BER is 2Q(√(Eb/N0 / 2)), and 2Q(1) is 0.3173. */
  @Test
  void givesTheClosedForms() {
    BerCurve genie = theory.berCurves(4, 2, 1).get(0);
    assertThat(genie.label()).isEqualTo("genie bound");
    assertThat(genie.ber(10 * Math.log10(2))).isCloseTo(0.31731, within(1e-5));
    assertThat(genie.ebn0For(0.31731)).hasValueCloseTo(3.0103, within(1e-3));
    RegularMatrix paper = theory.regularMatrix(2048, 16384, 16);
    assertThat(paper.rowDegree()).isEqualTo(128);
    assertThat(paper.mixingVariance()).isEqualTo(16 * 127 / 4.0);
    assertThat(paper.noiseVariance(0)).isCloseTo(16 / 28.0, within(1e-12));
    assertThat(theory.collisionBound(4, 3)).isCloseTo(3 / 16.0, within(1e-12));
  }

  @Test
  void refusesNumbersOutOfRange() {
    BerCurve curve = theory.berCurves(4, 8, 1).get(0);
    for (ThrowingCallable call :
        List.<ThrowingCallable>of(
            () -> theory.berCurves(4, 8, 8),
            () -> theory.regularMatrix(4, 8, 5),
            () -> theory.regularMatrix(4, 8, 2).mixingSteps(0, 1),
            () -> theory.randomCodingEbn0(100, 0, 1, 0.05),
            () -> theory.collisionBound(4, 0),
            () -> curve.ber(Double.NaN),
            () -> curve.ebn0For(1))) {
      assertThatThrownBy(call).isInstanceOf(BadInputException.class);
    }
  }
}
