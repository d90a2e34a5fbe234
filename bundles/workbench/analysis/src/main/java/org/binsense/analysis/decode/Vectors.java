package org.binsense.analysis.decode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;

/** Turns an estimate into vectors of numbers. */
final class Vectors {
  private Vectors() {}

  static double[] decisions(Estimate estimate) {
    double[] x = new double[estimate.length()];
    estimate.ones().stream().forEach(bit -> x[bit] = 1);
    return x;
  }

  /** Returns the probabilities, or the decisions if there are none. */
  static double[] probabilities(Estimate estimate) {
    return estimate.hasProbabilities()
        ? IntStream.range(0, estimate.length()).mapToDouble(estimate::probability).toArray()
        : decisions(estimate);
  }

  static double sumOfSquares(double[] vector) {
    return Arrays.stream(vector).map(value -> value * value).sum();
  }
}
