package org.binsense.decoder.bp;

import java.util.Arrays;

/** The convergence test's measure. It is a share, so it means the same at every size. */
final class ConvergenceMeasure {
  private final RowKernel kernel;
  private float[] current;
  private float[] previous;

  ConvergenceMeasure(int bits, RowKernel kernel) {
    this.kernel = kernel;
    current = new float[RowKernel.padded(bits)];
    previous = new float[current.length];
  }

  /** Returns Σ|Δp| / Σp, where Δp is a bit's change in probability since the last call. */
  double relativeChange(float[] beliefs) {
    float[] spare = previous;
    previous = current;
    current = spare;
    System.arraycopy(beliefs, 0, current, 0, beliefs.length);
    Arrays.fill(current, beliefs.length, current.length, Float.NEGATIVE_INFINITY);
    return kernel.relativeChange(current, previous);
  }
}
