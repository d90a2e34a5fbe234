package org.binsense.analysis.decode;

import java.util.stream.IntStream;
import org.binsense.common.SpellingHints;

/** One vector of measurements, in the order of the matrix's rows. A missing one is NaN. */
@SuppressWarnings("ArrayRecordComponent")
record MeasurementVector(String name, double[] values) {
  /** Returns how a message refers to this vector. */
  String subject() {
    return "signal " + (name.matches("\\d+") ? name : SpellingHints.quote(name));
  }

  int[] measuredRows() {
    return IntStream.range(0, values.length).filter(row -> !Double.isNaN(values[row])).toArray();
  }
}
