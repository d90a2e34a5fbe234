package org.binsense.numerics.fading;

import java.util.HashMap;
import java.util.Map;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Gains;
import org.binsense.numerics.fading.NormalMixture.Component;

/**
 * The posterior of a gain h, given an observation h + τz with z standard normal. The observation is
 * passed as its precision 1/τ² and its weighted mean m, which is its value over τ². Its likelihood
 * is then exp(m·h − precision·h²/2) times that of h = 0.
 *
 * <p>The prior is taken as a {@link NormalMixture} whose components are merged up to a width
 * between τ/2 and τ, so the work is about the same at every noise level. None is wider than the
 * prior's standard deviation, which keeps its skew. One thread uses it at a time, and its getters
 * refer to the last observation.
 */
public final class GainPosterior {
  /** Components that could add only e^−16 of the largest term are left out. */
  private static final double NEGLIGIBLE = 16;

  private final NormalMixture cells;
  private final Component prior;
  private final double typicalPower;
  private final Map<Integer, Component[]> byLevel = new HashMap<>();

  /**
   * The posterior weights of the components from {@link #first} to {@link #last}, over their total.
   */
  private double[] weights = {};

  private Component[] components = {};
  private int level = Integer.MIN_VALUE;
  private int first;
  private int last;
  private double total;
  private double weightedMean;
  private double precision;

  /** Approximates a distribution of gains, from its quantiles alone. */
  public GainPosterior(Gains gains) {
    cells = NormalMixture.of(gains);
    prior = cells.moments();
    if (priorPower() < 1e-30) {
      throw new UnsuitableException("the gains' mean square must be at least 1e-30; scale them");
    }
    double quartile = Math.max(-gains.quantile(0.25), gains.quantile(0.75));
    typicalPower = quartile > 0 ? Math.min(priorPower(), quartile * quartile) : priorPower();
  }

  /** Returns E h under the prior. */
  public double priorMean() {
    return prior.mean();
  }

  /** Returns E h² under the prior. */
  public double priorPower() {
    return prior.variance() + prior.mean() * prior.mean();
  }

  /** Returns a scale for h² that a heavy tail does not inflate, to set a floor on the noise by. */
  public double typicalPower() {
    return typicalPower;
  }

  /** Returns a quick upper bound on what {@link #observe} returns, for any distribution. */
  public static double maxLlr(double weightedMean, double precision) {
    return 0.5 * weightedMean * weightedMean / (precision > 0 ? precision : Double.MIN_NORMAL);
  }

  /** Takes an observation, and returns its log-likelihood ratio (LLR) of a gain against none. */
  public double observe(double weightedMean, double precision) {
    this.weightedMean = weightedMean;
    this.precision = precision;
    chooseComponents();
    int nearest = nearest();
    double best = Double.NEGATIVE_INFINITY;
    first = nearest + 1;
    do {
      best = Math.max(best, computeExponent(--first));
    } while (first > 0 && tailMayMatter(first, best));
    last = nearest;
    while (last + 1 < components.length && (last == nearest || tailMayMatter(last, best))) {
      best = Math.max(best, computeExponent(++last));
    }
    total = 0;
    for (int i = first; i <= last; i++) {
      weights[i] = StrictMath.exp(weights[i] - best) * Math.sqrt(shrinkage(components[i]));
      total += weights[i];
    }
    return best + StrictMath.log(total);
  }

  /** Returns the gain's posterior mean. */
  public double mean() {
    double sum = 0;
    for (int i = first; i <= last; i++) {
      sum += weights[i] * componentMean(components[i]);
    }
    return sum / total;
  }

  /** Returns the gain's posterior variance. */
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = first; i <= last; i++) {
      double offset = componentMean(components[i]) - mean;
      sum += weights[i] * (offset * offset + components[i].variance() * shrinkage(components[i]));
    }
    return sum / total;
  }

  /** Turns a uniform and a standard normal number into a gain from the posterior. */
  public double draw(double uniform, double normal) {
    int chosen = first;
    double remaining = uniform * total - weights[first];
    while (remaining >= 0 && chosen < last) {
      remaining -= weights[++chosen];
    }
    Component component = components[chosen];
    return componentMean(component)
        + normal * Math.sqrt(component.variance() * shrinkage(component));
  }

  private void chooseComponents() {
    int wanted = Math.floorDiv(Math.getExponent(precision), 2);
    if (wanted != level) {
      level = wanted;
      double width = Math.min(Math.scalb(0.5, -level), Math.sqrt(prior.variance()));
      components = byLevel.computeIfAbsent(level, key -> cells.merged(width));
      if (weights.length < components.length) {
        weights = new double[components.length];
      }
    }
  }

  /** Returns the last component below the observation, or the first of all. */
  private int nearest() {
    int low = 0;
    int high = components.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (components[middle].mean() * precision < weightedMean) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Keeps and returns the exponent of a component's posterior weight. */
  private double computeExponent(int index) {
    Component component = components[index];
    double fit =
        weightedMean * weightedMean * component.variance()
            + component.mean() * (2 * weightedMean - precision * component.mean());
    weights[index] = component.logWeight() + 0.5 * fit * shrinkage(component);
    return weights[index];
  }

  /**
   * The components beyond this one fit the observation worse still, and weigh at most 1 together.
   */
  private boolean tailMayMatter(int index, double best) {
    return weights[index] - components[index].logWeight() > best - NEGLIGIBLE;
  }

  private double shrinkage(Component component) {
    return 1 / (1 + precision * component.variance());
  }

  private double componentMean(Component component) {
    return (component.mean() + weightedMean * component.variance()) * shrinkage(component);
  }
}
