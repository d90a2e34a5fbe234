package org.binsense.experiment.ber;

import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Gains;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Trial;
import org.binsense.numerics.Awgn;
import org.binsense.theory.ProblemSize;

/** One trial's true signal, and the problem that the decoders get for it. */
record Transmission(BitSet signal, Problem problem) {
  static Transmission draw(Trial trial, Link link, BerTrial point) {
    ProblemSize size = point.sizeOf(link.matrix());
    double density = size.k() / size.columns();
    double sigma = Math.sqrt(size.noiseVariance(point.ebn0(), link.meanColumnEnergy()));

    RandomGenerator random = trial.random("signal");
    var signal = new BitSet(size.columns());
    double[] x = new double[size.columns()];
    for (int bit = 0; bit < x.length; bit++) {
      if (random.nextDouble() < density) {
        signal.set(bit);
        x[bit] = 1;
      }
    }
    double[] amplitudes = point.gains().map(gains -> fade(x, gains, trial)).orElse(x);
    double[] y = link.matrix().multiply(amplitudes);
    Awgn.addByPolarMethod(y, sigma, trial.random("noise"));
    trial.expose("signal", x);
    trial.expose("measurements", y);
    return new Transmission(
        signal, Problem.of(y, point.channel(sigma), Prior.uniform(x.length, density)));
  }

  private static double[] fade(double[] x, Gains gains, Trial trial) {
    RandomGenerator random = trial.random("gains");
    double[] amplitudes = new double[x.length];
    for (int bit = 0; bit < x.length; bit++) {
      amplitudes[bit] = x[bit] == 0 ? 0 : gains.draw(random);
    }
    trial.expose("amplitudes", amplitudes);
    return amplitudes;
  }

  Measures score(Estimate estimate) {
    BitSet found = estimate.ones();
    int decided = found.cardinality();
    found.and(signal);
    int misses = signal.cardinality() - found.cardinality();
    int falseAlarms = decided - found.cardinality();
    return Measures.ofErrors((long) misses + falseAlarms)
        .with("misses", misses)
        .with("false_alarms", falseAlarms);
  }
}
