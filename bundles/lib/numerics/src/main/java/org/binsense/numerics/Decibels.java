package org.binsense.numerics;

/** Converts ratios of power to and from decibels, with the same result on every JVM. */
public final class Decibels {
  private Decibels() {}

  public static double of(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  public static double toRatio(double decibels) {
    return StrictMath.pow(10, decibels / 10);
  }
}
