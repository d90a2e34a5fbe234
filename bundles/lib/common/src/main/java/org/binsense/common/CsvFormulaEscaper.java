package org.binsense.common;

import java.util.regex.Pattern;

/** Keeps users' text in a CSV file from being run by a spreadsheet. */
public final class CsvFormulaEscaper {
  /** What spreadsheets start a formula with, and the apostrophe so that the rule can be undone. */
  private static final Pattern START = Pattern.compile("[\\t\\r\\n']|\\s*[-=+@＝＋－＠]");

  private CsvFormulaEscaper() {}

  /** Puts an apostrophe before text that could be taken for a formula. */
  public static String escape(String text) {
    return START.matcher(text).lookingAt() ? "'" + text : text;
  }
}
