package org.binsense.formats.io;

import java.util.regex.Pattern;

/** Decimal numbers as text. Java's own parser also takes "1f", "0x1p3" and "NaN". */
public final class NumberText {
  private static final Pattern NOT_FINITE =
      Pattern.compile(
          "[-+−]?(nan|inf|infinity|∞|\\.nan|1\\.#(ind|inf|qnan)0*)", Pattern.CASE_INSENSITIVE);
  private static final Pattern COMPLEX =
      Pattern.compile(
          "\\(?[-+]?[\\d.]{1,30}([eE][-+]?\\d{1,3})? ?[-+] ?[\\d.]{1,30}([eE][-+]?\\d{1,3})?[ij]\\)?");

  /** A whole number of this many digits is exact as a double, and so is its power of ten. */
  private static final int EXACT_DIGITS = 15;

  private NumberText() {}

  /**
   * Returns the value, which is infinite if it overflows, or NaN if the text is no number. It takes
   * Fortran's exponent "D" and the minus sign of typography too.
   */
  public static double parse(CharSequence text, char decimalMark) {
    int end = text.length();
    int at = skipSign(text, 0);
    boolean negative = at == 1 && text.charAt(0) != '+';
    long whole = 0;
    long scale = 1;
    int digits = 0;
    boolean fraction = false;
    for (; at < end; at++) {
      char c = text.charAt(at);
      if (isDigit(c)) {
        whole = 10 * whole + (c - '0');
        scale *= fraction ? 10 : 1;
        digits++;
      } else if (c == decimalMark && !fraction) {
        fraction = true;
      } else {
        break;
      }
    }
    if (digits == 0 || (at < end && !isExponent(text, at))) {
      return Double.NaN;
    }
    if (at == end && digits <= EXACT_DIGITS) {
      return (double) (negative ? -whole : whole) / scale;
    }
    return Double.parseDouble(
        text.toString()
            .replace(decimalMark, '.')
            .replace('−', '-')
            .replace('D', 'e')
            .replace('d', 'e'));
  }

  private static boolean isExponent(CharSequence text, int start) {
    int first = skipSign(text, start + 1);
    int at = first;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return "eEdD".indexOf(text.charAt(start)) >= 0 && at > first && at == text.length();
  }

  private static int skipSign(CharSequence text, int at) {
    return at < text.length() && "+-−".indexOf(text.charAt(at)) >= 0 ? at + 1 : at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Tells whether text spells a number that is not real and finite. */
  public static boolean isUnusable(CharSequence text) {
    return NOT_FINITE.matcher(text).matches()
        || COMPLEX.matcher(text).matches()
        || Double.isInfinite(parse(text, '.'));
  }

  /** Says why text did not parse to a finite number. */
  public static String explainFailure(CharSequence text) {
    if (COMPLEX.matcher(text).matches()) {
      return FileLocation.quote(text) + " is complex, and only real numbers can be used";
    }
    return FileLocation.quote(text)
        + (isUnusable(text) ? " is not a finite number" : " is not a number");
  }

  /** Returns text that reads back as the same value, without a point if it is whole. */
  public static String format(double value) {
    long whole = (long) value;
    return whole == value && Math.abs(value) < 1e15 ? Long.toString(whole) : Double.toString(value);
  }
}
