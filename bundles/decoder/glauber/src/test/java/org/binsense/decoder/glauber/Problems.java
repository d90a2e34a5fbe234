package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;

/** Draws signals and their measurements. */
final class Problems {
  private Problems() {}

  record Drawn(BitSet signal, Problem problem) {
    int errors(BitSet decided) {
      var wrong = (BitSet) signal.clone();
      wrong.xor(decided);
      return wrong.cardinality();
    }
  }

  static Drawn draw(SensingMatrix matrix, Prior prior, double sigma, RandomGenerator random) {
    var signal = new BitSet();
    for (int bit = 0; bit < prior.length(); bit++) {
      signal.set(bit, random.nextDouble() < prior.probability(bit));
    }
    double[] y = matrix.multiply(asVector(signal, prior.length()));
    Arrays.setAll(y, row -> y[row] + sigma * random.nextGaussian());
    return new Drawn(signal, Problem.of(y, new Channel.Gaussian(sigma), prior).withRandom(random));
  }

  static double sigma(SensingMatrix matrix, double decibels) {
    double energy = Arrays.stream(matrix.columnEnergies()).average().orElseThrow();
    double indexBits = Math.max(1, Math.log(matrix.columns()) / Math.log(2));
    return Math.sqrt(energy / (2 * indexBits * Math.pow(10, decibels / 10)));
  }

  static double[] asVector(BitSet ones, int length) {
    double[] x = new double[length];
    ones.stream().forEach(bit -> x[bit] = 1);
    return x;
  }

  static Estimate start(BitSet ones, int length) {
    return Estimate.ofScores(asVector(ones, length), 0.5);
  }
}
