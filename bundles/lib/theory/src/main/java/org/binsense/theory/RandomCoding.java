package org.binsense.theory;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.special.Gamma;

/**
 * The Eb/N0 at which some code is sure to serve unsourced random access on the real Gaussian
 * channel: Theorem 1 of Y. Polyanskiy, "A perspective on massive random-access", ISIT 2017.
 *
 * <p>Words are drawn with a power P′ below the allowed P, and PUPE ≤ Σ (t/k)·min(p_t, q_t) + p_0.
 * The sum depends on P′ alone, and p_0 on P/P′ alone. So each P′ gives the least P directly, and
 * one search over P′ remains.
 */
public final class RandomCoding {
  /** The bound's name in a legend or a table. */
  public static final String LABEL = "random-coding bound";

  private static final double TOLERANCE_DB = 1e-4;

  /** No P′ further than this above the least possible one is tried. */
  private static final double SPAN_DB = 6;

  private final int channelUses;
  private final int bits;
  private final int users;

  /** What the target leaves after the chance that two users pick one message. */
  private final double budget;

  private final ListErrors errors;

  private RandomCoding(int channelUses, int bits, int users, double budget) {
    this.channelUses = channelUses;
    this.bits = bits;
    this.users = users;
    this.budget = budget;
    this.errors = new ListErrors(channelUses, bits, users, budget);
  }

  /**
   * Returns the least Eb/N0 = nP/(2B), in dB, at which the bound on PUPE meets a target.
   *
   * @param channelUses n, the real channel uses of a frame, at least 1
   * @param bits B, the bits of a message, at least 1
   * @param users k, at least 1
   * @return nothing unless the bound crosses the target from −30 to 60 dB; it never falls below
   *     {@link #collisions}
   */
  public static OptionalDouble ebn0(int channelUses, int bits, int users, double target) {
    if (channelUses < 1 || bits < 1 || users < 1) {
      throw new IllegalArgumentException(
          "channel uses, bits and users must each be at least 1, not "
              + (channelUses + ", " + bits + " and " + users));
    }
    double budget = target - collisions(bits, users);
    return budget > 0 && target < 1
        ? new RandomCoding(channelUses, bits, users, budget).least()
        : OptionalDouble.empty();
  }

  /** Returns k(k − 1)/2 / 2^B, which the bound adds for two users who pick one message. */
  public static double collisions(int bits, int users) {
    return Math.scalb(users * (users - 1.0) / 2, -bits);
  }

  private OptionalDouble least() {
    DoublePredicate enough = drawn -> spare(drawn) > 0;
    if (enough.test(BerBound.LOWEST_EBN0) || !enough.test(BerBound.HIGHEST_EBN0)) {
      return OptionalDouble.empty();
    }
    double lowest = firstThat(enough, BerBound.LOWEST_EBN0, BerBound.HIGHEST_EBN0);
    // The best step up from there shrinks with n, so it is sought on a log scale.
    double least =
        Minimum.of(
                logStep -> allowed(lowest + StrictMath.exp(logStep)),
                StrictMath.log(TOLERANCE_DB),
                StrictMath.log(SPAN_DB),
                0.05)
            .value();
    return least <= BerBound.HIGHEST_EBN0 ? OptionalDouble.of(least) : OptionalDouble.empty();
  }

  /** Returns what is left of the budget if words are drawn at this Eb/N0. */
  private double spare(double drawn) {
    return budget - errors.pupe(2.0 * bits * ratio(drawn) / channelUses);
  }

  /** Returns the Eb/N0 to allow, so that words above it use up only the spare budget. */
  private double allowed(double drawn) {
    double chance = spare(drawn) / users;
    double half = channelUses / 2.0;
    DoublePredicate rare = margin -> Gamma.regularizedGammaQ(half, half * ratio(margin)) <= chance;
    return drawn + firstThat(rare, 0, BerBound.HIGHEST_EBN0 - BerBound.LOWEST_EBN0);
  }

  /** Bisects, and ends on the side where the condition holds, which keeps the result a bound. */
  private static double firstThat(DoublePredicate holds, double from, double to) {
    double low = from;
    double high = to;
    while (high - low > TOLERANCE_DB) {
      double middle = (low + high) / 2;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private static double ratio(double decibels) {
    return StrictMath.pow(10, decibels / 10);
  }
}
