package org.binsense.numerics.fading;

import java.util.HashMap;
import java.util.Map;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Gains;
import org.binsense.numerics.fading.Mixture.Part;

/**
 * What a reading h + τz says of a gain h. A reading is given by its precision 1/τ² and its field,
 * the reading over τ², so that its likelihood is exp(field·h − precision·h²/2) times that of h = 0.
 *
 * <p>The law is taken as a {@link Mixture} whose cells are joined up to a width between τ/2 and τ,
 * so the work is about the same at every noise level. No run is wider than the law's standard
 * deviation, which keeps its skew. One thread uses it at a time, and its getters speak of the last
 * reading.
 */
public final class GainPosterior {
  /** Parts that could add only e^−16 of the largest term are left out. */
  private static final double NEGLIGIBLE = 16;

  private final Mixture cells;
  private final Part whole;
  private final double typicalPower;
  private final Map<Integer, Part[]> byLevel = new HashMap<>();

  /** The posterior weights of the parts from {@link #first} to {@link #last}, over their total. */
  private double[] weights = {};

  private Part[] parts = {};
  private int level = Integer.MIN_VALUE;
  private int first;
  private int last;
  private double total;
  private double field;
  private double precision;

  /** Quantises a law, through its quantiles alone. */
  public GainPosterior(Gains gains) {
    cells = Mixture.of(gains);
    whole = cells.whole();
    if (priorPower() < 1e-30) {
      throw new UnsuitableException("the gains' mean square must be at least 1e-30; scale them");
    }
    double quartile = Math.max(-gains.quantile(0.25), gains.quantile(0.75));
    typicalPower = quartile > 0 ? Math.min(priorPower(), quartile * quartile) : priorPower();
  }

  /** Returns E h before any reading. */
  public double priorMean() {
    return whole.mean();
  }

  /** Returns E h² before any reading. */
  public double priorPower() {
    return whole.variance() + whole.mean() * whole.mean();
  }

  /** Returns a scale for h² that a heavy tail does not inflate, to set a floor on the noise by. */
  public double typicalPower() {
    return typicalPower;
  }

  /** Returns a quick upper bound on what {@link #read} returns, for any law. */
  public static double mostEvidence(double field, double precision) {
    return 0.5 * field * field / (precision > 0 ? precision : Double.MIN_NORMAL);
  }

  /** Takes a reading, and returns the log of its likelihood with a gain over that without one. */
  public double read(double field, double precision) {
    this.field = field;
    this.precision = precision;
    chooseParts();
    int nearest = nearest();
    double best = Double.NEGATIVE_INFINITY;
    first = nearest + 1;
    do {
      best = Math.max(best, score(--first));
    } while (first > 0 && mayCount(first, best));
    last = nearest;
    while (last + 1 < parts.length && (last == nearest || mayCount(last, best))) {
      best = Math.max(best, score(++last));
    }
    total = 0;
    for (int i = first; i <= last; i++) {
      weights[i] = StrictMath.exp(weights[i] - best) * Math.sqrt(shrinkage(parts[i]));
      total += weights[i];
    }
    return best + StrictMath.log(total);
  }

  /** Returns the gain's posterior mean. */
  public double mean() {
    double sum = 0;
    for (int i = first; i <= last; i++) {
      sum += weights[i] * centre(parts[i]);
    }
    return sum / total;
  }

  /** Returns the gain's posterior variance. */
  public double variance() {
    double mean = mean();
    double sum = 0;
    for (int i = first; i <= last; i++) {
      double offset = centre(parts[i]) - mean;
      sum += weights[i] * (offset * offset + parts[i].variance() * shrinkage(parts[i]));
    }
    return sum / total;
  }

  /** Turns a uniform and a standard normal number into a gain from the posterior. */
  public double draw(double uniform, double normal) {
    int chosen = first;
    double left = uniform * total - weights[first];
    while (left >= 0 && chosen < last) {
      left -= weights[++chosen];
    }
    Part part = parts[chosen];
    return centre(part) + normal * Math.sqrt(part.variance() * shrinkage(part));
  }

  private void chooseParts() {
    int wanted = Math.floorDiv(Math.getExponent(precision), 2);
    if (wanted != level) {
      level = wanted;
      double width = Math.min(Math.scalb(0.5, -level), Math.sqrt(whole.variance()));
      parts = byLevel.computeIfAbsent(level, key -> cells.joined(width));
      if (weights.length < parts.length) {
        weights = new double[parts.length];
      }
    }
  }

  /** Returns the last part below the reading, or the first of all. */
  private int nearest() {
    int low = 0;
    int high = parts.length - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (parts[middle].mean() * precision < field) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Keeps and returns the exponent of a part's posterior weight. */
  private double score(int index) {
    Part part = parts[index];
    double fit =
        field * field * part.variance() + part.mean() * (2 * field - precision * part.mean());
    weights[index] = part.logWeight() + 0.5 * fit * shrinkage(part);
    return weights[index];
  }

  /** The parts beyond this one fit the reading worse still, and weigh at most 1 together. */
  private boolean mayCount(int index, double best) {
    return weights[index] - parts[index].logWeight() > best - NEGLIGIBLE;
  }

  private double shrinkage(Part part) {
    return 1 / (1 + precision * part.variance());
  }

  private double centre(Part part) {
    return (part.mean() + field * part.variance()) * shrinkage(part);
  }
}
