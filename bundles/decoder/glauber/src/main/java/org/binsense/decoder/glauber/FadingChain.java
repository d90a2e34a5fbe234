package org.binsense.decoder.glauber;

import java.util.BitSet;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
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
final class FadingChain extends Chain {
  /** An estimate holds no gains, so those of the initial ones are fitted in so many rounds. */
  private static final int FITTING_ROUNDS = 16;

  private final MatrixColumns columns;
  private final Prior prior;
  private final AmplitudePosterior posterior;
  private final GainPosterior gain;
  private final ZigguratSampler.NormalizedGaussian normal;
  private final double[] energies;
  private final double[] residual;
  private final double[] amplitudes;
  private final double[] logOdds;
  private final BitSet ones;
  private double precision;

  FadingChain(
      MatrixColumns columns, Problem problem, AmplitudePosterior posterior, double variance) {
    super(problem, columns);
    this.columns = columns;
    this.posterior = posterior;
    prior = problem.prior();
    gain = posterior.gain();
    energies = columns.energies();
    residual = problem.measurements().clone();
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    amplitudes = new double[energies.length];
    ones = initialOnes(problem);
    logOdds = new double[energies.length];
    setVariance(variance);
    for (int round = 0; round < FITTING_ROUNDS; round++) {
      for (int bit = ones.nextSetBit(0); bit >= 0; bit = ones.nextSetBit(bit + 1)) {
        problem.checkCancelled();
        gain.observe(weightedMean(bit, columns.dot(bit, residual)), precision * energies[bit]);
        setAmplitude(bit, gain.mean());
      }
    }
  }

  @Override
  void setVariance(double variance) {
    precision = 1 / variance;
  }

  @Override
  BitSet ones() {
    return ones;
  }

  @Override
  void runTo(long target) {
    for (; step < target; step++) {
      problem.checkCancelled();
      reportBefore(step + 1);
      update(random.nextInt(amplitudes.length), random.nextDouble());
    }
  }

  private void update(int bit, double u) {
    double weightedMean = weightedMean(bit, columns.dot(bit, residual));
    double bitPrecision = precision * energies[bit];
    double priorLogOdds = prior.logOdds(bit);
    if (Logistic.mayExceed(priorLogOdds + GainPosterior.maxLlr(weightedMean, bitPrecision), u)
        && Logistic.exceeds(priorLogOdds + gain.observe(weightedMean, bitPrecision), u)) {
      ones.set(bit);
      setAmplitude(bit, gain.draw(random.nextDouble(), normal.sample()));
    } else if (ones.get(bit)) {
      ones.clear(bit);
      setAmplitude(bit, 0);
    }
  }

  @Override
  double[] logOdds() {
    columns.correlate(residual, logOdds);
    for (int bit = 0; bit < logOdds.length; bit++) {
      double weightedMean = weightedMean(bit, logOdds[bit]);
      logOdds[bit] = posterior.observe(prior.logOdds(bit), weightedMean, precision * energies[bit]);
    }
    return logOdds;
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
