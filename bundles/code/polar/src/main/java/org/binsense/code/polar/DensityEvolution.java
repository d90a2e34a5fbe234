package org.binsense.code.polar;

/**
 * Density evolution with each binary channel taken as the Gaussian one of equal capacity, and given
 * by its SNR. Capacity follows the fit of Brännström, Rasmussen and Grant (2005).
 */
final class DensityEvolution {
  private static final double H1 = 0.3073;
  private static final double H2 = 0.8935;
  private static final double H3 = 1.1064;
  private static final double LN2 = StrictMath.log(2);

  /** Beyond this SNR a channel's equivocation underflows, and the weaker of two decides. */
  private static final double CERTAIN = 500;

  private DensityEvolution() {}

  /** Turns the SNRs of a codeword's bits into those of its inputs, decoded in order. */
  static void polarise(double[] snrs) {
    for (int half = snrs.length / 2; half > 0; half /= 2) {
      for (int first = 0; first < snrs.length; first++) {
        if ((first & half) == 0) {
          double a = snrs[first];
          double b = snrs[first + half];
          snrs[first] = checkNode(a, b);
          snrs[first + half] = a + b;
        }
      }
    }
  }

  /** Returns the SNR of the sum modulo 2 of two bits, where the complementary channels add. */
  private static double checkNode(double a, double b) {
    double weaker = Math.min(a, b);
    return weaker == 0 || Math.max(a, b) > CERTAIN
        ? weaker
        : Math.min(weaker, complement(complement(a) + complement(b)));
  }

  /** Returns the SNR whose capacity is 1 less that of this one. */
  private static double complement(double snr) {
    double logCapacity = H3 * log1mExp(-LN2 * H1 * StrictMath.pow(4 * snr, H2));
    return ofLogCapacity(log1mExp(logCapacity));
  }

  static double ofCapacity(double capacity) {
    return ofLogCapacity(StrictMath.log(Math.min(capacity, 1 - 1e-15)));
  }

  private static double ofLogCapacity(double logCapacity) {
    return StrictMath.pow(-log1mExp(logCapacity / H3) / (LN2 * H1), 1 / H2) / 4;
  }

  /** Returns log(1 − eˣ), precisely at both ends. */
  private static double log1mExp(double x) {
    return x > -LN2 ? StrictMath.log(-StrictMath.expm1(x)) : StrictMath.log1p(-StrictMath.exp(x));
  }

  /** Returns Q(√snr), the bit error probability, within a few percent where it is small. */
  static double error(double snr) {
    return StrictMath.exp(-snr / 2) / Math.sqrt(2 * Math.PI * snr + 4);
  }
}
