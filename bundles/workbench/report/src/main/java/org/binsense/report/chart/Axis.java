package org.binsense.report.chart;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import org.binsense.stats.Interval;

/** A range of values, linear or logarithmic, that is never empty. */
public record Axis(String label, double min, double max, boolean log) {
  /** Beyond these, arithmetic on a range could overflow. */
  private static final double LARGEST = 1e300;

  private static final double SMALLEST = 1e-300;

  /** Returns a linear axis with a small margin around the values. */
  public static Axis linear(String label, double low, double high) {
    double from = Math.max(-LARGEST, Math.min(LARGEST, low));
    double to = Math.max(-LARGEST, Math.min(LARGEST, high));
    double size = Math.max(Math.abs(from), Math.abs(to));
    double margin = (to - from) * 0.04;
    if (margin <= Math.max(SMALLEST, size * 1e-12)) {
      margin = size < SMALLEST ? 1 : size / 2;
    }
    return new Axis(label, from - margin, to + margin, false);
  }

  /** Returns a logarithmic axis over at least a decade, with a small margin around the values. */
  public static Axis logarithmic(String label, double low, double high) {
    double from = Math.log10(Math.max(SMALLEST, Math.min(LARGEST, low)));
    double to = Math.log10(Math.max(SMALLEST, Math.min(LARGEST, high)));
    double margin = Math.max(Math.min(1, (to - from) * 0.04), (1.1 - (to - from)) / 2);
    return new Axis(label, Math.pow(10, from - margin), Math.pow(10, to + margin), true);
  }

  /** Returns an axis for a swept parameter: logarithmic if its values grow by factors. */
  public static Axis along(String label, Collection<Double> values) {
    List<Double> sorted = List.copyOf(new TreeSet<>(values));
    double low = sorted.get(0);
    double high = sorted.get(sorted.size() - 1);
    boolean byFactors =
        sorted.size() > 2
            && low > 0
            && high >= 50 * low
            && sorted.get((sorted.size() - 1) / 2) < high / 5;
    return byFactors ? logarithmic(label, low, high) : linear(label, low, high);
  }

  /** Returns 0 at the minimum and 1 at the maximum. On a log axis, 0 lies far below. */
  public double fraction(double value) {
    return (scaled(value) - scaled(min)) / (scaled(max) - scaled(min));
  }

  /** Returns the value at a fraction, kept within the range. */
  double value(double fraction) {
    double scaled = scaled(min) + fraction * (scaled(max) - scaled(min));
    return clamp(log ? Math.pow(10, scaled) : scaled);
  }

  public boolean contains(double value) {
    return min <= value && value <= max;
  }

  Interval clamp(Interval interval) {
    return new Interval(interval.estimate(), clamp(interval.low()), clamp(interval.high()));
  }

  private double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }

  private double scaled(double value) {
    return log ? Math.log10(Math.max(Double.MIN_VALUE, value)) : value;
  }
}
