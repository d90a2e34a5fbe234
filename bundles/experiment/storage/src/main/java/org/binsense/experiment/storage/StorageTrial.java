package org.binsense.experiment.storage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.UnsuitableException;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.experiment.Experiment;
import org.binsense.api.experiment.Link;
import org.binsense.api.experiment.Measures;
import org.binsense.api.experiment.Pipeline;
import org.binsense.api.experiment.Trial;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.Decibels;

/** Storage at one point. A trial writes k ones, updates them bit by bit, and reads them back. */
record StorageTrial(int cells, int bits, int k, double snr, int updates, double writeNoise)
    implements Experiment {
  @Override
  public double errorScale() {
    return k;
  }

  @Override
  public Measures run(Trial trial, Pipeline pipeline) {
    Link link = pipeline.link(cells, bits);
    SensingMatrix matrix = link.matrix();
    if (k >= matrix.columns()) {
      throw new UnsuitableException(
          "k", "an update needs a zero to set, so k must be below " + matrix.columns());
    }
    double sigma = Math.sqrt(meanSquaredLevel(link) / Decibels.toRatio(snr));
    RandomGenerator signal = trial.random("signal");
    double[] x = new double[matrix.columns()];
    int[] ones = new int[k];
    for (int slot = 0; slot < k; slot++) {
      ones[slot] = randomZero(x, signal);
      x[ones[slot]] = 1;
    }
    var memory = new NoisyCellArray(matrix, x, writeNoise * sigma, trial.random("writes"));
    for (int done = 0; done < updates; done += 2) {
      int slot = signal.nextInt(k);
      int next = randomZero(x, signal);
      x[ones[slot]] = 0;
      memory.update(ones[slot], false);
      if (done + 1 < updates) {
        ones[slot] = next;
        x[next] = 1;
        memory.update(next, true);
      }
    }
    double[] y = memory.read(sigma, trial.random("noise"));
    trial.expose("signal", x);
    trial.expose("measurements", y);
    var channel = new Channel.Gaussian(Math.sqrt(sigma * sigma + memory.writeNoiseVariance()));
    var prior = Prior.uniform(x.length, (double) k / x.length);
    BitSet wrong = link.decode(trial, Problem.of(y, channel, prior)).ones();
    for (int bit = 0; bit < x.length; bit++) {
      if (x[bit] == 1) {
        wrong.flip(bit);
      }
    }
    // The report knows these two measures by name, and plots the distortion against their ratio.
    return Measures.ofErrors(wrong.cardinality())
        .with("updates", updates)
        .with("cells_rewritten", (double) memory.rewrites());
  }

  /**
   * Returns E‖Ax‖²/n over all x with k ones. Unlike a column's energy, it charges a 0/1 matrix for
   * the mean level that its overlapping columns build up.
   */
  private double meanSquaredLevel(Link link) {
    SensingMatrix matrix = link.matrix();
    double[] all = new double[matrix.columns()];
    Arrays.fill(all, 1);
    double m = all.length;
    double energyOfAllOnes = Arrays.stream(matrix.multiply(all)).map(level -> level * level).sum();
    double meanOverlap = (energyOfAllOnes - m * link.meanColumnEnergy()) / (m * (m - 1));
    return Math.max(0, k * (link.meanColumnEnergy() + (k - 1) * meanOverlap) / matrix.rows());
  }

  private static int randomZero(double[] x, RandomGenerator random) {
    int bit = random.nextInt(x.length);
    while (x[bit] != 0) {
      bit = random.nextInt(x.length);
    }
    return bit;
  }
}
