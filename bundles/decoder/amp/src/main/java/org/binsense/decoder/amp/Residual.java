package org.binsense.decoder.amp;

import java.util.Arrays;

/** AMP's residual r, the noise that it implies, and the damping that it needs. */
final class Residual {
  /** A step that takes back more than this fraction of the one before is an oscillation. */
  private static final double OSCILLATION = 0.3;

  /** An oscillation shortens all later steps by this factor. */
  private static final double STEP_REDUCTION = 0.85;

  private static final double MAX_ADAPTIVE_DAMPING = 0.8;

  /**
   * The least τ² over the mean square of r. A normal r stays above it, but on a sparse matrix at
   * low noise most of r can be 0, and the median with it.
   */
  private static final double MIN_VARIANCE_RATIO = 0.8;

  private final CentredMatrix matrix;
  private final Amp.Settings settings;
  private final MedianDeviation deviation;
  private final double[] values;
  private final double[] misfit;

  /** The last change of r, before damping. */
  private final double[] step;

  private double damping;

  /** Copies of r and of its last change, which nobody changes. */
  @SuppressWarnings("ArrayRecordComponent")
  record Saved(double[] values, double[] step, double damping) {}

  Residual(CentredMatrix matrix, Amp.Settings settings) {
    this.matrix = matrix;
    this.settings = settings;
    values = new double[matrix.residualLength()];
    misfit = new double[values.length];
    step = new double[values.length];
    deviation = new MedianDeviation(values.length);
  }

  /**
   * Starts from r = (y − Ax)/(1 − b), where the Onsager factor b = V/τ² is that of a fixed point.
   *
   * @param varianceSum V: Σ e·p·(1 − p) per measurement if x was fitted to y, and else 0
   */
  void start(double[] measurements, float[] fit, double varianceSum) {
    matrix.misfit(measurements, fit, misfit);
    double misfitPower = misfitPower();
    double growth =
        varianceSum > 0 && misfitPower > 0 ? 0.5 + Math.sqrt(0.25 + varianceSum / misfitPower) : 1;
    Arrays.setAll(values, i -> growth * misfit[i]);
    Arrays.fill(step, 0);
    damping = settings.damping();
  }

  Saved save() {
    return new Saved(values.clone(), step.clone(), damping);
  }

  void resume(Saved saved) {
    System.arraycopy(saved.values(), 0, values, 0, values.length);
    System.arraycopy(saved.step(), 0, step, 0, step.length);
    damping = saved.damping();
  }

  /** Moves r towards y − Ax + onsager·r, and returns the mean square of the whole way. */
  double update(double[] measurements, float[] fit, double onsager) {
    matrix.misfit(measurements, fit, misfit);
    double before = 0;
    double overlap = 0;
    double now = 0;
    for (int i = 0; i < values.length; i++) {
      double next = misfit[i] + (onsager - 1) * values[i];
      before += step[i] * step[i];
      overlap += step[i] * next;
      now += next * next;
      step[i] = next;
    }
    if (settings.adaptive() && overlap < -OSCILLATION * before && damping < MAX_ADAPTIVE_DAMPING) {
      damping = Math.min(MAX_ADAPTIVE_DAMPING, 1 - STEP_REDUCTION * (1 - damping));
    }
    for (int i = 0; i < values.length; i++) {
      values[i] += (1 - damping) * step[i];
    }
    return now / matrix.dimension();
  }

  /** Returns the fraction of the old r that the last update kept. */
  double damping() {
    return damping;
  }

  /** Returns the median estimate of τ², the variance of r. */
  double variance() {
    double estimate = deviation.of(values);
    return Math.max(estimate * estimate, MIN_VARIANCE_RATIO * power());
  }

  /** Returns the mean square of r. */
  double power() {
    return meanSquare(values);
  }

  /** Returns the mean square of y − Ax. */
  double misfitPower() {
    return meanSquare(misfit);
  }

  /** Writes a multiple of r to an array with an entry for each row. */
  void write(double factor, float[] into) {
    matrix.scatter(values, factor, into);
  }

  private double meanSquare(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry * entry;
    }
    return sum / matrix.dimension();
  }
}
