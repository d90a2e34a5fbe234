package org.binsense.decoder.glauber;

import java.util.BitSet;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.numerics.fading.AmplitudePosterior;
import org.binsense.numerics.fading.GainPosterior;

/**
 * One run of the Gibbs sampler on bits and gains. A step picks a bit, draws it given all other
 * amplitudes with its own gain integrated out, and draws a new gain if it is 1.
 *
 * <p>Every visit to a one moves the residual, so keeping all bits' log-odds up to date, as {@link
 * AwgnChain} does to jump over idle steps, would cost as much as the steps. An idle step is instead
 * cut short after one product.
 */
final class FadingChain {
  /** Rounds in which the gains of the start's ones, which no estimate holds, are fitted. */
  private static final int FITTING_ROUNDS = 16;

  private final MatrixColumns columns;
  private final Problem problem;
  private final Prior prior;
  private final AmplitudePosterior posterior;
  private final GainPosterior gain;
  private final XoRoShiRo128PlusPlus random;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final double[] energies;
  private final double[] residual;
  private final double[] amplitudes;
  private final BitSet ones;
  private double precision;
  private long step;

  FadingChain(
      MatrixColumns columns, Problem problem, AmplitudePosterior posterior, double variance) {
    this.columns = columns;
    this.problem = problem;
    this.posterior = posterior;
    prior = problem.prior();
    gain = posterior.gain();
    energies = columns.energies();
    residual = problem.measurements().clone();
    if (prior.length() != energies.length || residual.length != columns.rows()) {
      throw new IllegalArgumentException("the problem does not have the size of the matrix");
    }
    random = new XoRoShiRo128PlusPlus(problem.random().nextLong(), problem.random().nextLong() | 1);
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    amplitudes = new double[energies.length];
    ones = problem.start().map(Estimate::ones).orElseGet(BitSet::new);
    setVariance(variance);
    start();
  }

  private void start() {
    for (int bit = 0; bit < amplitudes.length; bit++) {
      if (Double.isInfinite(prior.logOdds(bit))) {
        ones.set(bit, prior.logOdds(bit) > 0);
      }
    }
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      for (int bit = ones.nextSetBit(0); bit >= 0; bit = ones.nextSetBit(bit + 1)) {
        problem.checkCancelled();
        gain.observe(weightedMean(bit, columns.dot(bit, residual)), precision * energies[bit]);
        setAmplitude(bit, gain.mean());
      }
    }
  }

  void setVariance(double variance) {
    precision = 1 / variance;
  }

  long step() {
    return step;
  }

  /** Returns the bits that are 1, not as a copy. */
  BitSet ones() {
    return ones;
  }

  /** Runs until so many steps are done in all. */
  void runTo(long target) {
    for (; step < target; step++) {
      problem.checkCancelled();
      update(random.nextInt(amplitudes.length), random.nextDouble());
    }
  }

  private void update(int bit, double u) {
    double weightedMean = weightedMean(bit, columns.dot(bit, residual));
    double bitPrecision = precision * energies[bit];
    double logOdds = prior.logOdds(bit);
    if (Logistic.mayExceed(logOdds + GainPosterior.maxLlr(weightedMean, bitPrecision), u)
        && Logistic.exceeds(logOdds + gain.observe(weightedMean, bitPrecision), u)) {
      ones.set(bit);
      setAmplitude(bit, gain.draw(random.nextDouble(), normal.sample()));
    } else if (ones.get(bit)) {
      ones.clear(bit);
      setAmplitude(bit, 0);
    }
  }

  /** Writes each bit's log-odds given the other amplitudes, and returns the array. */
  double[] logOdds(double[] into) {
    columns.correlate(residual, into);
    for (int bit = 0; bit < into.length; bit++) {
      double weightedMean = weightedMean(bit, into[bit]);
      into[bit] = posterior.observe(prior.logOdds(bit), weightedMean, precision * energies[bit]);
    }
    return into;
  }

  /** Returns aⱼ·r/σ² for the residual that leaves bit j out, given aⱼ·r for the whole one. */
  private double weightedMean(int bit, double product) {
    return precision * (product + amplitudes[bit] * energies[bit]);
  }

  private void setAmplitude(int bit, double amplitude) {
    columns.addColumn(bit, amplitudes[bit] - amplitude, residual);
    amplitudes[bit] = amplitude;
  }
}
