package org.binsense.shell.decode;

import java.util.List;
import org.binsense.api.matrix.SensingMatrix;

/** The one place where the shell names algorithms. docs/own-data.md has the measurements. */
final class DefaultDecoders {
  /** Needs neither k nor σ, so their estimates start from its answer. */
  static final List<String> FIRST_GUESS = List.of("nnls");

  private static final List<String> YES_NO = List.of("glauber");
  private static final List<String> SPARSE = List.of("nnls", "bp:damping=0.5");

  /** A small matrix needs more than the default length for its averages to settle. */
  private static final double MIN_STEPS = 200_000;

  private DefaultDecoders() {}

  static List<String> of(SensingMatrix matrix, boolean yesNo) {
    if (yesNo || matrix.sparse().isPresent()) {
      return yesNo ? YES_NO : SPARSE;
    }
    double unit = matrix.columns() * Math.max(1, Math.log(matrix.columns()) / Math.log(2));
    long length = Math.max(10, Math.round(MIN_STEPS / unit));
    return List.of("nnls", "amp", "glauber:decision=average,length=" + length);
  }
}
