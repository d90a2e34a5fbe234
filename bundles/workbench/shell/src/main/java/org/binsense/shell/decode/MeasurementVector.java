package org.binsense.shell.decode;

import java.util.stream.IntStream;

/** One vector of measurements, in the order of the matrix's rows. A missing one is NaN. */
public final class MeasurementVector {
  private final String name;
  private final double[] values;

  MeasurementVector(String name, double[] values) {
    this.name = name;
    this.values = values;
  }

  String name() {
    return name;
  }

  /** The array is no copy. */
  double[] values() {
    return values;
  }

  int[] measuredRows() {
    return IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
  }
}
