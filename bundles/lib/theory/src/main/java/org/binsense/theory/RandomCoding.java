package org.binsense.theory;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.special.Gamma;
import org.binsense.numerics.Decibels;

/**
 * The achievability bound for unsourced random access on the real AWGN channel: Theorem 1 of Y.
 * Polyanskiy, "A perspective on massive random-access", ISIT 2017, doi:10.1109/ISIT.2017.8006984.
 *
 * <p>Codewords are drawn with a power P′ below the allowed P, and the per-user probability of error
 * is PUPE ≤ Σ (t/k)·min(p_t, q_t) + p_0. The sum depends on P′ alone, and p_0 on P/P′ alone. So
 * each P′ gives the least P directly, and one search over P′ remains.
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

  /** The target minus the probability that two users pick the same message. */
  private final double budget;

  private final PupeSum errors;

  private RandomCoding(int channelUses, int bits, int users, double budget) {
    this.channelUses = channelUses;
    this.bits = bits;
    this.users = users;
    this.budget = budget;
    this.errors = new PupeSum(channelUses, bits, users, budget);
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
        ? new RandomCoding(channelUses, bits, users, budget).minimumEbn0()
        : OptionalDouble.empty();
  }

  /** Returns k(k − 1)/2 / 2^B, which the bound adds for two users who pick one message. */
  public static double collisions(int bits, int users) {
    return Math.scalb(users * (users - 1.0) / 2, -bits);
  }

  private OptionalDouble minimumEbn0() {
    DoublePredicate enough = drawnEbn0 -> remainingBudget(drawnEbn0) > 0;
    if (enough.test(BerBound.LOWEST_EBN0) || !enough.test(BerBound.HIGHEST_EBN0)) {
      return OptionalDouble.empty();
    }
    double lowest = bisect(enough, BerBound.LOWEST_EBN0, BerBound.HIGHEST_EBN0);
    // The best step up from there shrinks with n, so it is sought on a log scale.
    UnivariateFunction allowed = logStep -> allowedEbn0(lowest + StrictMath.exp(logStep));
    double least =
        Minimum.of(allowed, StrictMath.log(TOLERANCE_DB), StrictMath.log(SPAN_DB), 0.05).value();
    return least <= BerBound.HIGHEST_EBN0 ? OptionalDouble.of(least) : OptionalDouble.empty();
  }

  /** Returns what is left of the budget if codewords are drawn at this Eb/N0. */
  private double remainingBudget(double drawnEbn0) {
    return budget - errors.pupe(2.0 * bits * Decibels.toRatio(drawnEbn0) / channelUses);
  }

  /** Returns the Eb/N0 to allow, so that codewords above it use up only the remaining budget. */
  private double allowedEbn0(double drawnEbn0) {
    double probability = remainingBudget(drawnEbn0) / users;
    double half = channelUses / 2.0;
    DoublePredicate rare =
        margin -> Gamma.regularizedGammaQ(half, half * Decibels.toRatio(margin)) <= probability;
    return drawnEbn0 + bisect(rare, 0, BerBound.HIGHEST_EBN0 - BerBound.LOWEST_EBN0);
  }

  /** Bisects, and ends on the side where the condition holds, which keeps the result a bound. */
  private static double bisect(DoublePredicate holds, double from, double to) {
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
}
