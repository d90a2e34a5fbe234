package org.binsense.decoder.amp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.matrix.bch.Bch;
import org.binsense.matrix.gallager.Gallager;
import org.binsense.matrix.gaussian.Gaussian;
import org.binsense.matrix.hadamard.Hadamard;

/** A signal, and the problem that a decoder gets for it. */
record TestProblem(BitSet signal, Problem problem) {
  /** Draws a matrix by its plug-in's name. A {@code bch} matrix has one row fewer. */
  static SensingMatrix matrix(String type, int rows, int columns, RandomGenerator random) {
    Parameters defaults = Parameters.defaults();
    return switch (type) {
      case "gaussian" -> new Gaussian().draw(rows, columns, defaults, random);
      case "hadamard" -> new Hadamard().draw(rows, columns, defaults, random);
      case "bch" -> new Bch().draw(rows - 1, columns, defaults, random);
      case "gallager" -> new Gallager().draw(rows, columns, defaults, random);
      default -> throw new IllegalArgumentException(type);
    };
  }

  /** Draws a signal of expected weight k, and measures it at an Eb/N0 in dB. */
  static TestProblem draw(SensingMatrix matrix, double k, double ebn0, RandomGenerator random) {
    return draw(matrix, Prior.uniform(matrix.columns(), k / matrix.columns()), ebn0, random);
  }

  static TestProblem draw(SensingMatrix matrix, Prior prior, double ebn0, RandomGenerator random) {
    double energy = Arrays.stream(matrix.columnEnergies()).average().orElseThrow();
    double bits = Math.max(1, Math.log(matrix.columns()) / Math.log(2));
    double sigma = Math.sqrt(energy / (2 * bits * Math.pow(10, ebn0 / 10)));
    var signal = new BitSet();
    double[] x = new double[matrix.columns()];
    for (int j = 0; j < x.length; j++) {
      if (random.nextDouble() < prior.probability(j)) {
        signal.set(j);
        x[j] = 1;
      }
    }
    double[] y =
        Arrays.stream(matrix.multiply(x)).map(v -> v + sigma * random.nextGaussian()).toArray();
    return new TestProblem(signal, Problem.of(y, new Channel.Gaussian(sigma), prior));
  }

  int errors(Estimate estimate) {
    BitSet wrong = estimate.ones();
    wrong.xor(signal);
    return wrong.cardinality();
  }
}
