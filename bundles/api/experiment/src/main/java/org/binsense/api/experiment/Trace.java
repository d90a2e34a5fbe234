package org.binsense.api.experiment;

import java.util.List;
import java.util.OptionalDouble;

/**
 * A curve from inside one trial.
 *
 * @param quantity what is plotted
 * @param along what it is plotted against
 * @param samples the curve's points, in order
 * @param truth the quantity's value for the true signal, drawn as a line
 * @since 1.0
 */
public record Trace(Quantity quantity, Quantity along, List<Sample> samples, OptionalDouble truth) {
  /** Copies the samples. */
  public Trace {
    samples = List.copyOf(samples);
  }

  /**
   * One point of a trace.
   *
   * @param position the place along the trace
   * @param value the quantity there
   * @since 1.0
   */
  public record Sample(double position, double value) {
    /** Checks that both are finite. */
    public Sample {
      if (!Double.isFinite(position) || !Double.isFinite(value)) {
        throw new IllegalArgumentException("a sample must be finite: " + position + ", " + value);
      }
    }
  }
}
