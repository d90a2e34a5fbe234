package org.binsense.formats.table;

import java.util.List;
import java.util.regex.Pattern;

/** Tells one column with decimal commas from two columns of whole numbers. */
final class DecimalCommaDetector {
  private static final Pattern BEFORE = Pattern.compile("[-+−]?\\d+");
  private static final Pattern AFTER = Pattern.compile("\\d+([eE][-+]?\\d+)?");

  /** So many more digits after the comma than before it are unlikely in two counts. */
  private static final int EXTRA_DIGITS = 3;

  private DecimalCommaDetector() {}

  /** Decides for a table that was split at its commas, or refuses it if both are plausible. */
  static boolean isOneColumn(RawTable table, int expectedLength) {
    List<Row> all = table.rows();
    List<Row> rows = all.stream().dropWhile(row -> Cells.isText(row.first())).toList();
    int titles = all.size() - rows.size();
    boolean twoNames = titles > 0 && all.get(titles - 1).size() > 1;
    if (rows.isEmpty() || !rows.stream().allMatch(DecimalCommaDetector::mayBeOneNumber)) {
      return false;
    }
    List<Row> pairs = rows.stream().filter(row -> row.size() == 2).toList();
    List<String> before = pairs.stream().map(row -> row.get(0)).toList();
    List<String> after = pairs.stream().map(row -> row.get(1)).toList();
    boolean binary = after.stream().allMatch(cell -> cell.matches("[01]"));
    if (after.stream().anyMatch(cell -> cell.matches("0\\d.*|.*[eE].*"))
        || before.contains("-0")
        || (!twoNames && longest(after) >= longest(before) + EXTRA_DIGITS)) {
      return true;
    }
    if (twoNames || binary || LabelDetector.areOrdered(before) || pairs.size() < 2) {
      return false;
    }
    if (pairs.size() < rows.size() && !after.contains("0")) {
      return true;
    }
    if (expectedLength <= 2 || pairs.size() < rows.size()) {
      return false;
    }
    Row row = pairs.get(0);
    throw row.error(
        "'%s,%s' may be one number with a decimal comma, or two columns. Use decimal points, or"
            + " put a header such as 'first,second' over the two columns.",
        row.get(0), row.get(1));
  }

  private static boolean mayBeOneNumber(Row row) {
    return row.size() <= 2
        && BEFORE.matcher(row.get(0)).matches()
        && (row.size() == 1 || AFTER.matcher(row.get(1)).matches());
  }

  private static int longest(List<String> cells) {
    return cells.stream().mapToInt(String::length).max().orElse(0);
  }
}
