package org.binsense.api.decoder;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The probability of each bit being 1 before the measurements are seen. Immutable.
 *
 * @since 1.0
 */
public final class Prior {
  private final int length;

  /** One value for all bits, or one for each. */
  private final double[] logOdds;

  /** Worked out on demand: an outer code sends a million LLRs in each outer iteration. */
  private volatile @Nullable Probabilities cached;

  private Prior(int length, double[] logOdds) {
    if (length <= 0) {
      throw new IllegalArgumentException("a prior needs at least one bit");
    }
    this.length = length;
    this.logOdds = logOdds;
  }

  private Prior(int length, double[] probabilities, double[] logOdds) {
    this(length, logOdds);
    for (double probability : probabilities) {
      requireProbability(probability);
    }
    cached = new Probabilities(length, probabilities);
  }

  /** Returns the prior in which each of {@code length} bits is 1 with the same probability. */
  public static Prior uniform(int length, double probability) {
    return new Prior(length, new double[] {probability}, new double[] {Odds.log(probability)});
  }

  /** Returns a prior with a probability for each bit; 0 and 1 mean that the bit is known. */
  public static Prior ofProbabilities(double[] probabilities) {
    double[] logOdds = Arrays.stream(probabilities).map(Odds::log).toArray();
    return new Prior(probabilities.length, probabilities.clone(), logOdds);
  }

  /** Returns a prior with an LLR, log(p / (1 − p)), for each bit. It may be infinite. */
  public static Prior ofLogOdds(double[] logOdds) {
    for (double value : logOdds) {
      if (Double.isNaN(value)) {
        throw new IllegalArgumentException("log-odds cannot be NaN");
      }
    }
    return new Prior(logOdds.length, logOdds.clone());
  }

  static void requireProbability(double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException("a probability must lie in 0 to 1, not " + value);
    }
  }

  /** Returns the number of bits. */
  public int length() {
    return length;
  }

  /** Tells whether one probability was given for all bits. */
  public boolean isUniform() {
    return logOdds.length == 1;
  }

  /** Returns the probability that a bit is 1. */
  public double probability(int bit) {
    return probabilities().values[slot(bit)];
  }

  /** Returns a bit's a priori LLR, log(p / (1 − p)): infinite if the bit is known. */
  public double logOdds(int bit) {
    return logOdds[slot(bit)];
  }

  /** Returns the sum of the probabilities. */
  public double expectedWeight() {
    return probabilities().sum;
  }

  private Probabilities probabilities() {
    Probabilities known = cached;
    if (known == null) {
      known = new Probabilities(length, Arrays.stream(logOdds).map(Odds::probability).toArray());
      cached = known;
    }
    return known;
  }

  private int slot(int bit) {
    Objects.checkIndex(bit, length);
    return isUniform() ? 0 : bit;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Prior that
        && length == that.length
        && Arrays.equals(logOdds, that.logOdds);
  }

  @Override
  public int hashCode() {
    return 31 * length + Arrays.hashCode(logOdds);
  }

  private static final class Probabilities {
    final double[] values;
    final double sum;

    Probabilities(int length, double[] probabilities) {
      values = probabilities;
      sum =
          probabilities.length == 1
              ? length * probabilities[0]
              : Arrays.stream(probabilities).sum();
    }
  }
}
