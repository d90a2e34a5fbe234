package org.binsense.numerics;

/** Fast exp and log to about single precision, with the same result on every JVM. */
public final class FastExpLog {
  /** The argument of {@link #exp} is cut off at plus or minus this. */
  public static final float EXP_RANGE = 80;

  public static final float LOG2_E = 1.442695f;

  /** Adding it rounds a float to a whole number, which then stands in the lowest bits. */
  public static final float ROUNDER = 0x1.8p23f;

  /** The Taylor coefficients of 2^f: (log 2)^j / j!. For |f| ≤ ½ their error is under 4e-6. */
  public static final float C1 = 0.6931472f;

  public static final float C2 = 0.2402265f;
  public static final float C3 = 0.05550411f;
  public static final float C4 = 0.009618129f;
  public static final float C5 = 0.0013333558f;

  private static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final double LOG_2 = StrictMath.log(2);

  private FastExpLog() {}

  public static float exp(float x) {
    float power = (x < -EXP_RANGE ? -EXP_RANGE : x > EXP_RANGE ? EXP_RANGE : x) * LOG2_E;
    float rounded = power + ROUNDER;
    float f = power - (rounded - ROUNDER);
    float square = f * f;
    float fraction = (f * C1 + 1) + square * ((f * C3 + C2) + square * (f * C5 + C4));
    return Float.intBitsToFloat(
        Float.floatToRawIntBits(fraction) + (Float.floatToRawIntBits(rounded) << 23));
  }

  /** Returns the natural logarithm; about −709 for 0 and 710 for infinity. */
  public static double log(double x) {
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - SQRT_HALF_BITS) >> 52;
    double mantissa = Double.longBitsToDouble(bits - (exponent << 52));
    double s = (mantissa - 1) / (mantissa + 1);
    double square = s * s;
    return exponent * LOG_2
        + s * (2 + square * (2.0 / 3 + square * (2.0 / 5 + square * (2.0 / 7))));
  }
}
