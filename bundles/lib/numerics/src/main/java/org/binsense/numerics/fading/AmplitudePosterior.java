package org.binsense.numerics.fading;

import org.binsense.api.decoder.Gains;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of an amplitude x·h, which is a bit times its gain. Observations are as in {@link
 * GainPosterior}.
 *
 * <p>Nearly all bits are 0, and their observations lie within a few τ of 0. Those are interpolated
 * in a table, whose rows are filled on first use and depend on the distribution of the gains alone.
 * One thread uses it at a time, and its getters refer to the last observation.
 */
public final class AmplitudePosterior {
  /** The table covers observations within so many τ of 0. */
  private static final int TABLE_DEVIATIONS = 6;

  private static final int NODES_PER_TAU = 8;

  /** A node holds the LLR, and the gain's mean and variance. */
  private static final int VALUES = 3;

  /** A precision's bits above these index its row, which makes 16 rows to an octave. */
  private static final int FRACTION_BITS = 48;

  private final Gains gains;
  private final GainPosterior gain;
  private final double[] @Nullable [] rows = new double[1 << (63 - FRACTION_BITS)][];
  private double logOdds;
  private double gainMean;
  private double gainVariance;
  private double probability;

  private AmplitudePosterior(Gains gains) {
    this.gains = gains;
    gain = new GainPosterior(gains);
  }

  /**
   * Returns the earlier posterior, with its tables, if it is for these gains, or else a new one.
   */
  public static AmplitudePosterior of(Gains gains, @Nullable AmplitudePosterior earlier) {
    return earlier != null && earlier.gains.equals(gains) ? earlier : new AmplitudePosterior(gains);
  }

  /** Returns the posterior of the gain, which uses no table. {@link #observe} changes its state. */
  public GainPosterior gain() {
    return gain;
  }

  /**
   * Takes an observation of a bit with these prior log-odds, and returns its posterior log-odds.
   */
  public double observe(double priorLogOdds, double weightedMean, double precision) {
    double position = (weightedMean / Math.sqrt(precision) + TABLE_DEVIATIONS) * NODES_PER_TAU;
    if (position >= 0 && position < 2 * TABLE_DEVIATIONS * NODES_PER_TAU) {
      logOdds = priorLogOdds + interpolate(position, precision);
    } else {
      logOdds = priorLogOdds + gain.observe(weightedMean, precision);
      gainMean = gain.mean();
      gainVariance = gain.variance();
    }
    probability = logistic(logOdds);
    return logOdds;
  }

  /** Returns the amplitude's posterior mean. */
  public double mean() {
    return probability * gainMean;
  }

  /** Returns the amplitude's posterior variance. */
  public double variance() {
    return probability * (gainVariance + (1 - probability) * gainMean * gainMean);
  }

  private double interpolate(double position, double precision) {
    long bits = Double.doubleToRawLongBits(precision);
    int index = (int) (bits >>> FRACTION_BITS);
    double rowFraction = (bits & ((1L << FRACTION_BITS) - 1)) * (1.0 / (1L << FRACTION_BITS));
    int node = (int) position;
    double nodeFraction = position - node;
    double[] low = row(index);
    double[] high = row(index + 1);
    gainMean = bilinear(low, high, VALUES * node + 1, nodeFraction, rowFraction);
    gainVariance = bilinear(low, high, VALUES * node + 2, nodeFraction, rowFraction);
    return bilinear(low, high, VALUES * node, nodeFraction, rowFraction);
  }

  private static double bilinear(
      double[] low, double[] high, int at, double nodeFraction, double rowFraction) {
    double below = low[at] + nodeFraction * (low[at + VALUES] - low[at]);
    double above = high[at] + nodeFraction * (high[at + VALUES] - high[at]);
    return below + rowFraction * (above - below);
  }

  private double[] row(int index) {
    double[] row = rows[index];
    return row != null ? row : fill(index);
  }

  private double[] fill(int index) {
    double precision = Double.longBitsToDouble((long) index << FRACTION_BITS);
    double[] row = new double[VALUES * (2 * TABLE_DEVIATIONS * NODES_PER_TAU + 1)];
    for (int node = 0; VALUES * node < row.length; node++) {
      double deviations = (double) node / NODES_PER_TAU - TABLE_DEVIATIONS;
      row[VALUES * node] = gain.observe(deviations * Math.sqrt(precision), precision);
      row[VALUES * node + 1] = gain.mean();
      row[VALUES * node + 2] = gain.variance();
    }
    rows[index] = row;
    return row;
  }

  /** Has a relative error under 10⁻⁵, the same on every JVM, at a fraction of the usual cost. */
  private static double logistic(double logOdds) {
    if (Math.abs(logOdds) > 100) {
      return logOdds > 0 ? 1 : 0;
    }
    double halvings = Math.rint(logOdds * 1.4426950408889634);
    double f = halvings * 0.6931471805599453 - logOdds;
    double rest = 1 + f + f * f * (0.5 + f * (1.0 / 6) + f * f * (1.0 / 24 + f * (1.0 / 120)));
    return 1 / (1 + rest * Double.longBitsToDouble((1023 - (long) halvings) << 52));
  }
}
