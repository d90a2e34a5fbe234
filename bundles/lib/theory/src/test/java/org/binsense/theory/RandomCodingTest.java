package org.binsense.theory;

import static java.lang.Math.exp;
import static java.lang.Math.log;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomCodingTest {
  /**
   * The curve as the talks of Chamberland's group plot it. Their 0.6 dB at k = 200 is left out:
   * {@link #theTheoremAsPrintedFailsThePlottedValueAtTheKnee} shows why.
   */
  @ParameterizedTest
  @CsvSource({"25, 0.25", "50, 0.3", "100, 0.4", "150, 0.5", "250, 1.25", "300, 1.8"})
  void agreesWithThePublishedCurve(int users, double published) {
    assertThat(RandomCoding.ebn0(30000, 100, users, 0.05).orElseThrow())
        .isCloseTo(published, within(0.15));
  }

  @Test
  void theTheoremAsPrintedFailsThePlottedValueAtTheKnee() {
    // Even with P′ = P, no p_0 and no term for t = 1.
    assertThat(literalSum(30000, 100, 200, power(0.6))).isGreaterThan(0.05);
    assertThat(RandomCoding.ebn0(30000, 100, 200, 0.05).orElseThrow()).isBetween(0.6, 0.85);
  }

  /** At k = 200 the term for t = 1 is at most 1/200, and runs of t start above k = 512. */
  @ParameterizedTest
  @CsvSource({"30000, 200, 0.68", "90000, 600, 0.55"})
  void theSumMatchesAGridSearchOfThePrintedFormulas(int uses, int users, double ebn0) {
    double power = power(ebn0) * 30000 / uses;
    double literal = literalSum(uses, 100, users, power);
    assertThat(literal).isBetween(1e-3, 0.5);
    assertThat(new PupeSum(uses, 100, users, 0.99).pupe(power))
        .isBetween(0.8 * literal, 1.2 * literal + 1.0 / users);
  }

  /** Five standard errors: a false alarm has a probability below 1e-6. */
  @Test
  void theDensityFollowsItsDefinition() {
    var random = new Random(1);
    int draws = 100_000;
    int one = 0;
    int any = 0;
    for (int draw = 0; draw < draws; draw++) {
      double[] noise = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      boolean below = density(noise, 2, random) <= 0.3;
      one += below ? 1 : 0;
      any += below || density(noise, 2, random) <= 0.3 ? 1 : 0;
    }
    var density = new InformationDensity(3, 25);
    assertThat(density.below(0.3, 2)).isCloseTo((double) one / draws, within(0.005));
    assertThat(density.leastBelow(0.3, 2, 2) - (double) any / draws).isBetween(0.0, 0.06);
  }

  /** The converse is that of Polyanskiy, Poor and Verdú (2011), for one user and a list of k. */
  @Property(seed = "7", tries = 25)
  void staysAboveTheConverseAndFallsWithTheTarget(
      @ForAll @IntRange(min = 1, max = 100_000) int uses,
      @ForAll @IntRange(min = 14, max = 300) int bits,
      @ForAll @IntRange(min = 1, max = 12) int users) {
    OptionalDouble strict = RandomCoding.ebn0(uses, bits, users, 0.01);
    OptionalDouble loose = RandomCoding.ebn0(uses, bits, users, 0.1);
    var normal = new NormalDistribution();
    double amplitude =
        -normal.inverseCumulativeProbability(Math.max(1e-15, Math.scalb(1.0 * users, -bits)))
            - normal.inverseCumulativeProbability(0.1);
    assertThat(loose.orElse(BerBound.HIGHEST_EBN0))
        .isGreaterThan(10 * Math.log10(amplitude * amplitude / (2 * bits)))
        .isLessThanOrEqualTo(strict.orElse(BerBound.HIGHEST_EBN0));
  }

  @Test
  void hasNoValueWhereTheTargetIsOutOfReach() {
    assertThat(RandomCoding.ebn0(30000, 16, 100, 0.05)).as("collisions").isEmpty();
    assertThat(RandomCoding.ebn0(30000, 17, 100, 0.05)).isPresent();
    assertThat(RandomCoding.ebn0(30000, 100, Integer.MAX_VALUE, 0.05)).isEmpty();
    for (double target : new double[] {0, 1, Double.NaN}) {
      assertThat(RandomCoding.ebn0(30000, 100, 100, target)).isEmpty();
    }
    assertThatIllegalArgumentException().isThrownBy(() -> RandomCoding.ebn0(0, 100, 100, 0.05));
  }

  private static double power(double ebn0) {
    return 200 * Math.pow(10, ebn0 / 10) / 30000;
  }

  private static double density(double[] noise, double power, Random random) {
    double sum = 0;
    for (double z : noise) {
      double y = Math.sqrt(power) * random.nextGaussian() + z;
      sum += (log(1 + power) + y * y / (1 + power) - z * z) / 2;
    }
    return sum;
  }

  /** Returns Σ (t/k)·p_t from t = 2, with ρ and ρ1 from a grid that is finer near 0. */
  private static double literalSum(int n, int bits, int users, double power) {
    double sum = 0;
    for (int t = 2; t <= users; t++) {
      double r1 = (bits * log(2) - CombinatoricsUtils.factorialLog(t) / t) / n;
      double r2 = CombinatoricsUtils.binomialCoefficientLog(users, t) / n;
      double x = power * t;
      double exponent = 0;
      for (double rho = 1; rho > 0.005; rho *= 0.97) {
        for (double rho1 = 1; rho1 > 0.05; rho1 *= 0.9) {
          double d = (x - 1) * (x - 1) + 4 * x * (1 + rho * rho1) / (1 + rho);
          double lambda = (x - 1 + Math.sqrt(d)) / (4 * (1 + rho1 * rho) * x);
          double mu = rho * lambda / (1 + 2 * x * lambda);
          double a = rho / 2 * log(1 + 2 * x * lambda) + log(1 + 2 * x * mu) / 2;
          double b = rho * lambda - mu / (1 + 2 * x * mu);
          double e0 = rho1 * a + log(1 - 2 * b * rho1) / 2;
          exponent = Math.max(exponent, -rho * rho1 * t * r1 - rho1 * r2 + e0);
        }
      }
      sum += exp(-n * exponent) * t / users;
    }
    return sum;
  }
}
