package org.binsense.experiment.storage;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.binsense.api.matrix.SensingMatrix;
import org.binsense.numerics.Awgn;

/** Cells that hold Ax. Each write leaves noise in its cell, and the memory counts the writes. */
final class NoisyCellArray {
  private final SensingMatrix matrix;
  private final double writeSigma;
  private final RandomGenerator writeNoise;
  private final double[] levels;
  private final double[] column;
  private long rewrites;

  /** Writes every cell once. */
  NoisyCellArray(SensingMatrix matrix, double[] x, double writeSigma, RandomGenerator writeNoise) {
    this.matrix = matrix;
    this.writeSigma = writeSigma;
    this.writeNoise = writeNoise;
    levels = new double[matrix.rows()];
    column = matrix.multiply(x);
    for (int cell = 0; cell < levels.length; cell++) {
      write(cell, column[cell]);
    }
  }

  /** Adds or subtracts a bit's column. It touches no other cell, and needs no other bit. */
  void update(int bit, boolean set) {
    matrix.column(bit, column);
    for (int cell = 0; cell < levels.length; cell++) {
      if (column[cell] != 0) {
        write(cell, set ? column[cell] : -column[cell]);
        rewrites++;
      }
    }
  }

  private void write(int cell, double step) {
    levels[cell] += step + (writeSigma > 0 ? writeSigma * Awgn.nextNormal(writeNoise) : 0);
  }

  /** Returns how many cells the updates have rewritten. */
  long rewrites() {
    return rewrites;
  }

  /** Returns the variance of the noise that the writes have left, as a mean over the cells. */
  double writeNoiseVariance() {
    return writeSigma * writeSigma * (1 + (double) rewrites / levels.length);
  }

  double[] read(double sigma, RandomGenerator noise) {
    return Arrays.stream(levels).map(level -> level + sigma * Awgn.nextNormal(noise)).toArray();
  }
}
