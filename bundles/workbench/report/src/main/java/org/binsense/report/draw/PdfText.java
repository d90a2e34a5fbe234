package org.binsense.report.draw;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.binsense.report.text.Texts;

/**
 * Spells text in two of the fonts that every PDF reader has: Helvetica, and Symbol for Greek and
 * mathematics (ISO 32000-1, annex D).
 */
final class PdfText {
  /** Bytes that are all of one font. */
  record FontRun(boolean symbol, String bytes) {}

  private static final String SYMBOLS =
      "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ−≤≥∞≈≠√→";
  private static final String SYMBOL_CODES =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-\243\263\245\273\271\326\256";

  /** What WinAnsiEncoding has beyond Latin-1. */
  private static final String EXTRAS = "€…‘’“”•–—ŠšŽžŒœ";

  private static final String EXTRA_CODES =
      "\200\205\221\222\223\224\225\226\227\212\232\216\236\214\234";

  private PdfText() {}

  /** Returns a text with a stand-in for each character that neither font has. */
  static String encodable(String text) {
    var spelt = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if (isEncodable(c)) {
        spelt.append((char) c);
      } else {
        // Subscripts become digits, and accents that Latin-1 lacks are dropped.
        String bare =
            Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "");
        spelt.append(bare.chars().allMatch(PdfText::isEncodable) ? bare : Texts.codeOf(c));
      }
    }
    return spelt.toString();
  }

  private static boolean isEncodable(int c) {
    return (c <= 0xff && !Character.isISOControl(c))
        || SYMBOLS.indexOf(c) >= 0
        || EXTRAS.indexOf(c) >= 0;
  }

  /** Returns a text's bytes, each as two hexadecimal digits so that none needs escaping. */
  static List<FontRun> fontRuns(String text) {
    List<FontRun> runs = new ArrayList<>();
    String spelt = encodable(text);
    var bytes = new StringBuilder();
    for (int i = 0; i < spelt.length(); i++) {
      char c = spelt.charAt(i);
      boolean symbol = SYMBOLS.indexOf(c) >= 0;
      int code = c;
      if (symbol) {
        code = SYMBOL_CODES.charAt(SYMBOLS.indexOf(c));
      } else if (c > 0xff) {
        code = EXTRA_CODES.charAt(EXTRAS.indexOf(c));
      }
      bytes.append(Integer.toHexString(code));
      if (i + 1 == spelt.length() || symbol != (SYMBOLS.indexOf(spelt.charAt(i + 1)) >= 0)) {
        runs.add(new FontRun(symbol, bytes.toString()));
        bytes.setLength(0);
      }
    }
    return runs;
  }
}
