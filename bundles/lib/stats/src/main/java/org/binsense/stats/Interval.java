package org.binsense.stats;

/** An estimate with its 95% confidence limits. A limit is infinite if the data set none. */
public record Interval(double estimate, double low, double high) {
  /** Returns the distance between the limits. */
  public double width() {
    return high - low;
  }

  /** Tells whether a value lies between the limits or on one. */
  public boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** Returns it with no upper limit above a ceiling, unless the estimate itself lies above. */
  public Interval cappedAt(double ceiling) {
    return estimate > ceiling ? this : new Interval(estimate, low, Math.min(high, ceiling));
  }

  Interval dividedBy(double divisor) {
    return new Interval(estimate / divisor, low / divisor, high / divisor);
  }
}
