package org.binsense.shell.decode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.binsense.api.decoder.Estimate;

/** An estimate as vectors. */
final class Vectors {
  private Vectors() {}

  static double[] decisions(Estimate estimate) {
    double[] x = new double[estimate.length()];
    estimate.ones().stream().forEach(bit -> x[bit] = 1);
    return x;
  }

  /** Returns the probabilities, or the decisions if there are none. */
  static double[] beliefs(Estimate estimate) {
    return estimate.hasProbabilities()
        ? IntStream.range(0, estimate.length()).mapToDouble(estimate::probability).toArray()
        : decisions(estimate);
  }

  static double squares(double[] vector) {
    return Arrays.stream(vector).map(value -> value * value).sum();
  }
}
