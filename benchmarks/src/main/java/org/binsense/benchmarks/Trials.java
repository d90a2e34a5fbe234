package org.binsense.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.binsense.api.Parameters;
import org.binsense.api.decoder.Channel;
import org.binsense.api.decoder.Estimate;
import org.binsense.api.decoder.Prior;
import org.binsense.api.decoder.Problem;
import org.binsense.api.matrix.MatrixFactory;
import org.binsense.api.matrix.SensingMatrix;

/** Signals, and the problems that they make on one matrix. */
public record Trials(SensingMatrix matrix, List<BitSet> signals, List<Problem> problems) {
  public static final int ROWS = 2048;
  public static final int COLUMNS = 16384;

  /** The trials that share a matrix in a run, by default. */
  static final int REDRAW = 25;

  /** Draws a matrix of the paper's size. */
  public static SensingMatrix matrix(MatrixFactory ensemble, long seed) {
    return matrix(ensemble, ROWS, COLUMNS, seed);
  }

  static SensingMatrix matrix(MatrixFactory ensemble, int rows, int columns, long seed) {
    return ensemble.draw(rows, columns, Parameters.defaults(), new SplittableRandom(~seed));
  }

  /**
   * Draws trials. A seed gives the same signals, and the same noise but for scale, on any matrix.
   */
  public static Trials draw(SensingMatrix matrix, double k, double ebn0, int count, long seed) {
    int columns = matrix.columns();
    double energy = Arrays.stream(matrix.columnEnergies()).sum() / columns;
    double bits = Math.log(columns) / Math.log(2);
    double sigma = Math.sqrt(energy / (2 * bits * Math.pow(10, ebn0 / 10)));
    Prior prior = Prior.uniform(columns, k / columns);
    var streams = new SplittableRandom(seed);
    List<BitSet> signals = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (int trial = 0; trial < count; trial++) {
      SplittableRandom random = streams.split();
      double[] x = random.doubles(columns).map(u -> u < k / columns ? 1 : 0).toArray();
      double[] y = matrix.multiply(x);
      Arrays.setAll(y, row -> y[row] + sigma * random.nextGaussian());
      signals.add(Estimate.ofScores(x, 0.5).ones());
      problems.add(Problem.of(y, new Channel.Gaussian(sigma), prior).withRandom(random));
    }
    return new Trials(matrix, signals, problems);
  }

  int count() {
    return problems.size();
  }
}
