package org.binsense.code.polar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.binsense.api.code.Code;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to the normal approximation of Polyanskiy, Poor and Verdú, with its log term. */
class ErrorRateTest {
  private static final int BITS = 86;
  private static final int WORDS = 600;

  /** Q⁻¹(0.05): of 600 words, the best code loses 30. */
  private static final double QUANTILE = 1.645;

  /**
   * The code loses about 100 words or more at the limit, and about 20 or fewer at the gap, so the
   * test fails at random less than once in 10⁴.
   */
  @ParameterizedTest
  @CsvSource({"559, 0.9", "279, 0.9", "186, 0.9", "139, 1.0", "111, 1.2", "93, 1.2", "45, 1.7"})
  void liesJustAboveTheLimit(int uses, double gapInDecibels) {
    UnivariateFunction surplus =
        snr -> {
          double dispersion = snr * (snr + 2) / (2 * (snr + 1) * (snr + 1));
          return uses * Math.log1p(snr) / 2
              - QUANTILE * Math.sqrt(uses * dispersion)
              + Math.log(uses) / 2
              - BITS * Math.log(2);
        };
    double limit = new BrentSolver().solve(100, surplus, 0.01, 100);
    assertThat(errors(uses, limit)).isGreaterThan(30);
    assertThat(errors(uses, limit * Math.pow(10, gapInDecibels / 10))).isLessThan(45);
  }

  private static int errors(int uses, double snr) {
    Code code = TestCodes.code(BITS, uses, 32, 8);
    var random = new Random(uses);
    int errors = 0;
    for (int word = 0; word < WORDS; word++) {
      BitSet message = TestCodes.message(BITS, random);
      Optional<BitSet> decoded = code.decode(TestCodes.noisy(code.encode(message), snr, random));
      errors += decoded.equals(Optional.of(message)) ? 0 : 1;
    }
    return errors;
  }

  /** Two amplitudes carry half a bit at an Eb/N0 of 0.187 dB. */
  @Test
  void theCapacityIsTheKnownOne() {
    assertThat(new Pam(1).capacity(0, Math.pow(10, 0.0187))).isCloseTo(0.5, within(1e-3));
  }
}
