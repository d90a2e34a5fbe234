package org.binsense.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.binsense.common.MessageFormats;
import org.binsense.store.SweepPoint;

/** Makes text from users and plug-ins safe to show. */
public final class Texts {
  private Texts() {}

  /** Returns one line, with '?' for each character that a terminal or a parser would act on. */
  public static String printable(String text) {
    var line = new StringBuilder(text.length());
    for (int c : text.codePoints().toArray()) {
      line.appendCodePoint(isPrintable(c) ? c : Character.isWhitespace(c) ? ' ' : '?');
    }
    return line.toString();
  }

  /** Tells whether a character is legal in XML, and neither moves nor reorders other text. */
  static boolean isPrintable(int c) {
    boolean reorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    boolean illegal = (c >= 0xd800 && c <= 0xdfff) || c == 0xfffe || c == 0xffff;
    return !Character.isISOControl(c) && !reorders && !illegal;
  }

  /** Returns what stands for a character that a typeface lacks, and keeps two names apart. */
  public static String codeOf(int c) {
    return String.format(Locale.ROOT, "[U+%04X]", c);
  }

  /** Tells whether a character is about twice as wide as a Latin letter. */
  public static boolean isWide(int c) {
    return (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) || c >= 0x1f300;
  }

  /** Returns a point as in {@code k = 100, ebn0 = 1.5}. */
  public static String of(SweepPoint point) {
    List<String> parts = new ArrayList<>();
    point.values().forEach((key, value) -> parts.add(key + " = " + MessageFormats.exact(value)));
    return String.join(", ", parts);
  }
}
