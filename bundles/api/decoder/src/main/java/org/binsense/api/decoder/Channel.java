package org.binsense.api.decoder;

/**
 * How Ax became the measurements. Later releases may add kinds, so test for those you know and
 * declare them in {@link Decoder#handles}.
 *
 * @since 1.0
 */
public sealed interface Channel {
  /**
   * Additive white Gaussian noise (AWGN): y = Ax + σz, with z standard normal.
   *
   * @param sigma the noise's standard deviation; 0 for exact measurements
   * @since 1.0
   */
  record Gaussian(double sigma) implements Channel {
    /** Checks that σ is finite and not negative. */
    public Gaussian {
      requireNoiseLevel(sigma);
    }
  }

  /**
   * The noisy group-testing channel, not the binary symmetric one: a yes/no test of whether each
   * entry of Ax is above 0. A measurement is 1 for yes, 0 for no, and NaN for a test that is
   * missing.
   *
   * @param sensitivity the probability of yes when the entry is above 0
   * @param specificity the probability of no when it is not
   * @since 1.0
   */
  record Binary(double sensitivity, double specificity) implements Channel {
    /** Checks that both are probabilities. */
    public Binary {
      Prior.requireProbability(sensitivity);
      Prior.requireProbability(specificity);
    }
  }

  /**
   * Fading with no channel state information at the receiver: y = AHx + σz, where the diagonal H
   * holds independent gains that the decoder does not know.
   *
   * @param sigma the noise's standard deviation
   * @param gains the distribution of each gain
   * @since 1.0
   */
  record Fading(double sigma, Gains gains) implements Channel {
    /** Checks that σ is finite and not negative. */
    public Fading {
      requireNoiseLevel(sigma);
    }
  }

  private static void requireNoiseLevel(double sigma) {
    if (!(sigma >= 0 && Double.isFinite(sigma))) {
      throw new IllegalArgumentException("sigma must be finite and at least 0, not " + sigma);
    }
  }
}
