package org.binsense.decoder.bp;

import java.util.Arrays;
import java.util.Objects;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SparseMatrix;
import org.binsense.numerics.fading.AmplitudePosterior;
import org.jspecify.annotations.Nullable;

/**
 * Relaxed belief propagation (Rangan, 2010) on amplitudes, each a bit times an unknown gain. A bit
 * sends a row its amplitude's mean and variance. The row answers with a Gaussian likelihood, held
 * as a precision and a precision-weighted mean, which add up over a bit's rows.
 */
final class FadingBpDecoder extends BpDecoder {
  /** The least noise variance, over the square that a typical one adds to a row. */
  private static final double MIN_RELATIVE_VARIANCE = 1e-8;

  private final FactorGraph graph;
  private final double[] entries;
  private final double meanSquare;

  /** The weighted mean of edge or bit i is at 2i, and its precision at 2i + 1. */
  private final double[] ofEdge;

  private final double[] ofBit;

  /** What the rows read: the bits' sums themselves, or under flooding their copy. */
  private final double[] visible;

  private final double[] means;
  private final double[] variances;

  /** The prior's log-odds, and during the first pass an earlier estimate's messages on top. */
  private final float[] priors;

  private final float[] startMessages;
  private final double[] logOdds;
  private final double[] amplitudes;
  private @Nullable AmplitudePosterior posterior;
  private boolean warmStarted;
  private double excessVariance;

  FadingBpDecoder(SparseMatrix matrix, FactorGraph graph, Bp.Config config, RowKernel kernel) {
    super(graph.bits, config, kernel);
    this.graph = graph;
    entries = new double[graph.edges()];
    for (int row = 0; row < graph.rows; row++) {
      System.arraycopy(
          matrix.valuesOfRow(row), 0, entries, graph.firstEdge[row], graph.degree(row));
    }
    meanSquare = Arrays.stream(entries).map(entry -> entry * entry).average().orElse(0);
    ofEdge = new double[2 * graph.edges()];
    ofBit = new double[2 * graph.bits];
    visible = config.schedule() == Bp.Schedule.LAYERED ? ofBit : new double[ofBit.length];
    means = new double[graph.longestRow];
    variances = new double[graph.longestRow];
    priors = new float[graph.bits];
    startMessages = new float[graph.edges()];
    logOdds = new double[graph.bits];
    amplitudes = new double[graph.bits];
  }

  @Override
  void begin(Problem problem) {
    posterior = AmplitudePosterior.of(((Channel.Fading) problem.channel()).gains(), posterior);
    Arrays.fill(ofEdge, 0);
    Arrays.fill(ofBit, 0);
    Arrays.fill(startMessages, 0);
    excessVariance = 0;
    setPriors(problem.prior());
    warmStarted = problem.start().isPresent();
    problem.start().ifPresent(start -> WarmStart.apply(start, graph, priors, startMessages));
    updateBeliefs(posterior);
  }

  @Override
  double sweep(Problem problem, double damping) {
    AmplitudePosterior posterior = Objects.requireNonNull(this.posterior);
    if (visible != ofBit) {
      System.arraycopy(ofBit, 0, visible, 0, ofBit.length);
    }
    double minNoise =
        Math.max(1e-200, MIN_RELATIVE_VARIANCE * meanSquare * posterior.gain().typicalPower());
    double noise = Math.max(minNoise, problem.sigma() * problem.sigma());
    for (int row = 0; row < graph.rows; row++) {
      problem.checkCancelled();
      if (graph.degree(row) > 0) {
        update(row, problem.measurements()[row], noise, damping, posterior);
      }
    }
    if (warmStarted) {
      warmStarted = false;
      setPriors(problem.prior());
    }
    return updateBeliefs(posterior);
  }

  @Override
  Estimate estimate(Problem problem) {
    return Estimate.ofLogOdds(logOdds);
  }

  /** Sets each bit's log-odds and mean amplitude. Returns the relative change of those means. */
  private double updateBeliefs(AmplitudePosterior posterior) {
    double change = 0;
    double size = Double.MIN_NORMAL;
    for (int bit = 0; bit < logOdds.length; bit++) {
      logOdds[bit] =
          posterior.observe(priors[bit], ofBit[2 * bit], Math.max(0, ofBit[2 * bit + 1]));
      beliefs[bit] = (float) logOdds[bit];
      change += Math.abs(posterior.mean() - amplitudes[bit]);
      amplitudes[bit] = posterior.mean();
      size += Math.abs(amplitudes[bit]);
    }
    return change / size;
  }

  private void setPriors(Prior prior) {
    for (int bit = 0; bit < priors.length; bit++) {
      priors[bit] = (float) prior.logOdds(bit);
    }
  }

  private void update(
      int row, double measured, double noise, double damping, AmplitudePosterior posterior) {
    int first = graph.firstEdge[row];
    int degree = graph.degree(row);
    double residual = measured;
    double variance = 0;
    for (int place = 0; place < degree; place++) {
      int edge = first + place;
      int bit = graph.bitOfEdge[edge];
      if (warmStarted && visible == ofBit) {
        priors[bit] -= startMessages[edge];
      }
      double precision = visible[2 * bit + 1] - ofEdge[2 * edge + 1];
      posterior.observe(
          priors[bit], visible[2 * bit] - ofEdge[2 * edge], precision > 0 ? precision : 0);
      means[place] = entries[edge] * posterior.mean();
      variances[place] = entries[edge] * entries[edge] * posterior.variance();
      residual -= means[place];
      variance += variances[place];
    }
    double inflated = Math.max(noise, minNoiseVariance(residual, variance));
    for (int place = 0; place < degree; place++) {
      int edge = first + place;
      int bit = graph.bitOfEdge[edge];
      double weight = entries[edge] / (inflated + (variance - variances[place]));
      send(2 * edge, 2 * bit, weight * (residual + means[place]), damping);
      send(2 * edge + 1, 2 * bit + 1, weight * entries[edge], damping);
    }
  }

  private void send(int edgeSlot, int bitSlot, double message, double damping) {
    double change = (1 - damping) * (message - ofEdge[edgeSlot]);
    ofEdge[edgeSlot] += change;
    ofBit[bitSlot] += change;
  }

  /** Inflates the noise for an outlier or a run of bad fits, as {@link GaussianRule} does. */
  private double minNoiseVariance(double residual, double variance) {
    double square = residual * residual;
    excessVariance +=
        (square / GaussianRule.VARIANCE_MARGIN - variance - excessVariance)
            / GaussianRule.AVERAGED_ROWS;
    double limit = GaussianRule.MAX_DEVIATIONS;
    return Math.max(excessVariance, square / (limit * limit) - variance);
  }
}
