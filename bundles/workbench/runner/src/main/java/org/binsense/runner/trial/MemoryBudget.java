package org.binsense.runner.trial;

import org.binsense.api.UnsuitableException;
import org.binsense.common.MessageFormats;

/** How many matrices of a size the heap holds. */
final class MemoryBudget {
  static final String REMEDY =
      "Use fewer rows, columns or threads, or give Java more memory, as in JAVA_OPTS=-Xmx32g.";

  /** The rest of the heap is for the decoders' tables and the collector. */
  private static final double HEAP_FRACTION = 0.6;

  private static final int VECTOR_BYTES = 8 * Double.BYTES;
  private static final double GIB = 1 << 30;

  private MemoryBudget() {}

  /**
   * Returns how many threads can each hold so many matrices, each with a few vectors.
   *
   * @throws UnsuitableException if not even one can
   */
  static long threadsFor(long matrices, int rows, int columns, long matrixBytes) {
    double needed = matrices * (matrixBytes + VECTOR_BYTES * ((double) rows + columns));
    double available = HEAP_FRACTION * Runtime.getRuntime().maxMemory();
    if (needed > available) {
      String size =
          (matrices > 1 ? matrices + " matrices of " : "")
              + rows
              + " rows by "
              + columns
              + " columns";
      throw new UnsuitableException(
          MessageFormats.format(
              "%s need about %,.1f GiB of memory, and only %,.1f GiB can be spared. %s",
              size, needed / GIB, available / GIB, REMEDY));
    }
    return (long) (available / needed);
  }
}
