package org.binsense.theory;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import org.apache.commons.math3.special.Gamma;

/**
 * The sum Σ (t/k)·min(p_t, q_t) of {@link RandomCoding}, where p_t and q_t each bound the chance
 * that t messages are wrong. As in the theorem's paper, q_t is used for t = 1 alone.
 */
final class ListErrors {
  /** Every t this near to 0 or k is summed. Between, a run of t counts as its larger end. */
  private static final int DENSE = 256;

  private static final double TOLERANCE = 1e-7;

  private final int channelUses;
  private final int users;
  private final double logMessages;
  private final double budget;
  private final InformationDensity density;

  // Any pair gives a bound. The last best one mostly shows at once that a term is negligible.
  private double rho = 1;
  private double rho1 = 1;

  ListErrors(int channelUses, int bits, int users, double budget) {
    this.channelUses = channelUses;
    this.users = users;
    this.logMessages = bits * log(2);
    this.budget = budget;
    this.density = new InformationDensity(channelUses, 20 - log(budget));
  }

  /** Returns the sum for words of power P′, or a part of it that already passes the budget. */
  double pupe(double power) {
    double last = gallager(1, power);
    double sum = Math.min(last, threshold(power)) / users;
    for (int t = 1; t < users && sum <= budget; ) {
      int run = 1 + Math.min(t, users - t) / DENSE;
      t += run;
      double chance = gallager(t, power);
      sum += (double) run * t / users * (run == 1 ? chance : Math.max(last, chance));
      last = chance;
    }
    return sum;
  }

  /** Returns q_1: some user's information density is below γ, or some false word's is above. */
  private double threshold(double power) {
    double logPairs = logMessages + log(users);
    return Minimum.of(
            logExcess -> {
              double excess = exp(logExcess);
              return density.leastBelow(logPairs + excess, power, users) + exp(-excess);
            },
            -3,
            log(15 - log(budget)),
            1e-3)
        .value();
  }

  /** Returns p_t = exp(−n·E(t)), from Gallager's ρ-trick over the false and the missed words. */
  private double gallager(int t, double power) {
    double logOrders = Gamma.logGamma(t + 1.0);
    var event =
        new Event(
            channelUses,
            power * t,
            t * logMessages - logOrders,
            Gamma.logGamma(users + 1.0) - logOrders - Gamma.logGamma(users - t + 1.0));
    double chance = exp(event.logChance(rho, rho1));
    if (chance < 1e-6 * budget / users) {
      return chance;
    }
    rho = Minimum.of(tried -> event.best(tried).value(), 0, 1, TOLERANCE).place();
    Minimum best = event.best(rho);
    rho1 = best.place();
    return Math.min(1, exp(best.value()));
  }

  /** That t words are wrong. Its fields are the theorem's n, P′t, n·t·R1 and n·R2. */
  private record Event(int channelUses, double power, double logFalseSets, double logMissedSets) {
    Minimum best(double rho) {
      return Minimum.of(rho1 -> logChance(rho, rho1), 0, 1, TOLERANCE);
    }

    double logChance(double rho, double rho1) {
      double both = 1 + rho * rho1;
      double cross = 4 * power * both / (1 + rho);
      double root = Math.sqrt((power - 1) * (power - 1) + cross);
      // Two forms of P′t − 1 + √D, each free of cancellation on its side.
      double numerator = power > 1 ? power - 1 + root : cross / (root + 1 - power);
      double lambda = numerator / (4 * both * power);
      double mu = rho * lambda / (1 + 2 * power * lambda);
      double a = (rho * log1p(2 * power * lambda) + log1p(2 * power * mu)) / 2;
      double b = rho * lambda - mu / (1 + 2 * power * mu);
      double e0 = rho1 * a + log1p(-2 * b * rho1) / 2;
      return rho1 * (rho * logFalseSets + logMissedSets) - channelUses * e0;
    }
  }
}
