package org.binsense.shell.matrix;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import org.binsense.runner.catalog.Names;

/** Numbers, lists and places in the commands' messages. */
public final class Words {
  private static final int MOST_LISTED = 5;

  private Words() {}

  /** Returns a number to so many significant digits, without needless zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the first few, and how many more there are. */
  public static String some(List<String> items) {
    String first = items.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return items.size() <= MOST_LISTED
        ? first
        : first + " and " + (items.size() - MOST_LISTED) + " more";
  }

  /** Returns the name of a row or column in quotes, or its number if it has none. */
  public static String place(List<String> names, int index, int base) {
    return names.isEmpty() || names.get(index).isEmpty()
        ? Integer.toString(index + base)
        : Names.quote(names.get(index));
  }
}
