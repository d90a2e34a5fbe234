package org.binsense.report.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.binsense.common.MessageFormats;
import org.binsense.stats.Interval;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  private static final int DIGITS = 3;

  private Numbers() {}

  /** Returns three significant digits: 0.0366, 1.20e-5, 4100. */
  public static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(DIGITS));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent < -3 || exponent > 5
        ? rounded.movePointLeft(exponent).setScale(DIGITS - 1) + "e" + exponent
        : rounded.setScale(Math.max(0, DIGITS - 1 - exponent)).toPlainString();
  }

  /** Returns an estimate and its limits. */
  public static String withLimits(Interval interval) {
    return brief(interval.estimate()) + " " + limits(interval);
  }

  /** Returns up to so many significant digits, with no trailing zeros. */
  public static String rounded(double value, int digits) {
    return Double.isFinite(value)
        ? MessageFormats.exact(
            BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue())
        : brief(value);
  }

  /** Returns the limits, as in {@code [0.0331, 0.0404]}. */
  public static String limits(Interval interval) {
    return "[" + brief(interval.low()) + ", " + brief(interval.high()) + "]";
  }

  /** Returns a proportion with its limits, to four decimals: three digits would round most to 1. */
  public static String proportion(Interval interval) {
    return String.format(
        Locale.ROOT, "%.4f [%.4f, %.4f]", interval.estimate(), interval.low(), interval.high());
  }

  /** Returns a time with its unit. */
  public static String time(double seconds) {
    return seconds >= 1 ? brief(seconds) + " s" : brief(seconds * 1e3) + " ms";
  }

  /** Appends a coordinate to two decimals. Drawings have too many for a formatter. */
  public static StringBuilder appendCoordinate(StringBuilder to, double value) {
    long hundredths = Math.round(Math.abs(value) * 100);
    to.append(value < 0 && hundredths > 0 ? "-" : "").append(hundredths / 100);
    if (hundredths % 100 != 0) {
      to.append('.').append(hundredths / 10 % 10).append(hundredths % 10);
    }
    return to;
  }
}
