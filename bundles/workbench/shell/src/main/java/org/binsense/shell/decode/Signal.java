package org.binsense.shell.decode;

import java.util.stream.IntStream;

/** One vector of measurements, in the order of the matrix's rows. A missing one is NaN. */
public final class Signal {
  private final String name;
  private final double[] values;

  Signal(String name, double[] values) {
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
