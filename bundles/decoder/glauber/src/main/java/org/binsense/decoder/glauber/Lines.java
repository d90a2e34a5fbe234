package org.binsense.decoder.glauber;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The rows, or the columns, of a sparse matrix laid end to end, with the chain's inner loops. */
final class Lines {
  private final int[] starts;
  private final int[] indices;

  /** Null when every entry is 1. */
  private final double @Nullable [] values;

  Lines(
      int count,
      int entries,
      IntFunction<int[]> indicesOf,
      @Nullable IntFunction<double[]> valuesOf) {
    starts = new int[count + 1];
    indices = new int[entries];
    values = valuesOf == null ? null : new double[entries];
    for (int line = 0; line < count; line++) {
      int[] own = indicesOf.apply(line);
      System.arraycopy(own, 0, indices, starts[line], own.length);
      if (valuesOf != null) {
        System.arraycopy(valuesOf.apply(line), 0, values, starts[line], own.length);
      }
      starts[line + 1] = starts[line] + own.length;
    }
  }

  int count() {
    return starts.length - 1;
  }

  int start(int line) {
    return starts[line];
  }

  int end(int line) {
    return starts[line + 1];
  }

  int index(int entry) {
    return indices[entry];
  }

  double value(int entry) {
    return values == null ? 1 : values[entry];
  }

  boolean isNonNegative() {
    return values == null || Arrays.stream(values).allMatch(value -> value >= 0);
  }

  double dot(int line, double[] vector) {
    int entry = starts[line];
    int end = starts[line + 1];
    double sum = 0;
    if (values == null) {
      // Sums in a tree do not wait for each other.
      for (; end - entry >= 8; entry += 8) {
        sum += sumOfFour(entry, vector) + sumOfFour(entry + 4, vector);
      }
    }
    for (; entry < end; entry++) {
      sum += value(entry) * vector[indices[entry]];
    }
    return sum;
  }

  void addTo(double[] vector, int line, double factor) {
    for (int entry = starts[line], end = starts[line + 1]; entry < end; entry++) {
      vector[indices[entry]] += factor * value(entry);
    }
  }

  /** Does as {@link #addTo}, and lists the changed places that end above the level. */
  void addAndList(double[] vector, int line, double factor, double level, Watchlist listed) {
    for (int entry = starts[line], end = starts[line + 1]; entry < end; entry++) {
      int index = indices[entry];
      vector[index] += factor * value(entry);
      if (vector[index] > level) {
        listed.add(index);
      }
    }
  }

  private double sumOfFour(int entry, double[] vector) {
    return (vector[indices[entry]] + vector[indices[entry + 1]])
        + (vector[indices[entry + 2]] + vector[indices[entry + 3]]);
  }
}
