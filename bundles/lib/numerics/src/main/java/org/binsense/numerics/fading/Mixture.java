package org.binsense.numerics.fading;

import java.util.ArrayList;
import java.util.List;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Gains;

/**
 * A law of gains as a mixture of narrow normal laws, in ascending order. Unlike a set of single
 * values it stays continuous, so it leaves no rounding error for other bits to explain.
 */
final class Mixture {
  /** The cells' borders are the quantiles whose log-odds are multiples of this. */
  private static final double STEP = 1.0 / 32;

  /** The cells on each side of the median. They leave out 2·10⁻⁹ of the law at each end. */
  private static final int HALF = 640;

  record Part(double weight, double logWeight, double mean, double variance) {
    Part(double weight, double mean, double variance) {
      this(weight, StrictMath.log(weight), mean, variance);
    }
  }

  private final List<Part> parts;

  private Mixture(List<Part> parts) {
    this.parts = parts;
  }

  static Mixture of(Gains gains) {
    List<Part> cells = new ArrayList<>();
    double total = share(HALF) - share(-HALF);
    double low = border(gains, -HALF);
    for (int cell = -HALF; cell < HALF; cell++) {
      // A quantile that is found numerically need not ascend in its last digits.
      double high = Math.max(low, border(gains, cell + 1));
      // With half a cell as their deviation, neighbours add up to a density with a ripple of 1.5%.
      double half = (high - low) / 2;
      cells.add(new Part((share(cell + 1) - share(cell)) / total, low + half, half * half));
      low = high;
    }
    return new Mixture(cells);
  }

  private static double share(int border) {
    return 1 / (1 + StrictMath.exp(-border * STEP));
  }

  private static double border(Gains gains, int border) {
    double gain = gains.quantile(share(border));
    if (!(Math.abs(gain) < 1e15)) {
      throw new UnsuitableException(
          "the gains' quantile at %s is %s; it must be a number below 1e15 in size"
              .formatted(share(border), gain));
    }
    return gain;
  }

  /** Joins runs of cells whose means lie within a width, keeping each run's first two moments. */
  Part[] joined(double width) {
    List<Part> runs = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= parts.size(); end++) {
      if (end == parts.size() || parts.get(end).mean() - parts.get(first).mean() > width) {
        runs.add(join(parts.subList(first, end)));
        first = end;
      }
    }
    return runs.toArray(Part[]::new);
  }

  /** Returns the mean and the variance of the whole law. */
  Part whole() {
    return join(parts);
  }

  private static Part join(List<Part> run) {
    double origin = run.get(0).mean();
    double weight = 0;
    double sum = 0;
    for (Part part : run) {
      weight += part.weight();
      sum += part.weight() * (part.mean() - origin);
    }
    double mean = origin + sum / weight;
    double squares = 0;
    for (Part part : run) {
      squares += part.weight() * (part.variance() + (part.mean() - mean) * (part.mean() - mean));
    }
    return new Part(weight, mean, squares / weight);
  }
}
