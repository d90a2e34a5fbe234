package org.binsense.report.draw;

import org.binsense.report.text.Texts;

/** The widths of Helvetica, which Arial and Liberation Sans share. No font need be installed. */
final class Helvetica {
  /** For the characters from space to tilde, in thousandths of the size (Adobe's font metrics). */
  private static final int[] ASCII = {
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584
  };

  private Helvetica() {}

  /** Returns a text's width at size 1. Beyond ASCII it is an estimate. */
  static double width(String text) {
    int sum = 0;
    for (int c : text.codePoints().toArray()) {
      sum += c >= ' ' && c <= '~' ? ASCII[c - ' '] : Texts.isWide(c) || c == '…' ? 1000 : 600;
    }
    return sum / 1000.0;
  }
}
