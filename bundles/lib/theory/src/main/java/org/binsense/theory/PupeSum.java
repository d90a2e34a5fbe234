package org.binsense.theory;

import static org.apache.commons.math3.util.FastMath.exp;
import static org.apache.commons.math3.util.FastMath.log;
import static org.apache.commons.math3.util.FastMath.log1p;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.special.Gamma;

/**
 * The sum Σ (t/k)·min(p_t, q_t) of {@link RandomCoding}, where p_t and q_t each bound the
 * probability that t messages are wrong. As in the theorem's paper, q_t is used for t = 1 alone.
 */
final class PupeSum {
  /** Every t this near to 0 or k is summed. Between, a run of t counts as its larger end. */
  private static final int EXACT_TERMS = 256;

  private static final double TOLERANCE = 1e-7;

  private final int channelUses;
  private final int users;
  private final double logMessages;
  private final double budget;
  private final InformationDensity density;

  // Any pair gives a bound. The last best one often shows at once that a term is negligible.
  private double rho = 1;
  private double rho1 = 1;

  PupeSum(int channelUses, int bits, int users, double budget) {
    this.channelUses = channelUses;
    this.users = users;
    this.logMessages = bits * log(2);
    this.budget = budget;
    this.density = new InformationDensity(channelUses, 20 - log(budget));
  }

  /**
   * Returns the sum for codewords of power P′, or a partial sum that already exceeds the budget.
   */
  double pupe(double power) {
    double last = gallagerTerm(1, power);
    double sum = Math.min(last, thresholdTerm(power)) / users;
    for (int t = 1; t < users && sum <= budget; ) {
      int run = 1 + Math.min(t, users - t) / EXACT_TERMS;
      t += run;
      double probability = gallagerTerm(t, power);
      sum += (double) run * t / users * (run == 1 ? probability : Math.max(last, probability));
      last = probability;
    }
    return sum;
  }

  /** Returns q_1: the information density of a sent codeword is below γ, or a false one's above. */
  private double thresholdTerm(double power) {
    double logPairs = logMessages + log(users);
    UnivariateFunction bound =
        logExcess -> {
          double excess = exp(logExcess);
          return density.leastBelow(logPairs + excess, power, users) + exp(-excess);
        };
    return Minimum.of(bound, -3, log(15 - log(budget)), 1e-3).value();
  }

  /**
   * Returns p_t = exp(−n·E(t)), from Gallager's ρ-trick over the false and the missed codewords.
   */
  private double gallagerTerm(int t, double power) {
    double logOrders = Gamma.logGamma(t + 1.0);
    double logMissedSets =
        Gamma.logGamma(users + 1.0) - logOrders - Gamma.logGamma(users - t + 1.0);
    var event = new ErrorEvent(channelUses, power * t, t * logMessages - logOrders, logMissedSets);
    double probability = exp(event.logProbability(rho, rho1));
    if (probability < 1e-6 * budget / users) {
      return probability;
    }
    rho = Minimum.of(tried -> event.best(tried).value(), 0, 1, TOLERANCE).argument();
    Minimum best = event.best(rho);
    rho1 = best.argument();
    return Math.min(1, exp(best.value()));
  }

  /** The event that t codewords are wrong, with the theorem's n, P′t, n·t·R1 and n·R2. */
  private record ErrorEvent(
      int channelUses, double power, double logFalseSets, double logMissedSets) {
    Minimum best(double rho) {
      return Minimum.of(rho1 -> logProbability(rho, rho1), 0, 1, TOLERANCE);
    }

    double logProbability(double rho, double rho1) {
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
