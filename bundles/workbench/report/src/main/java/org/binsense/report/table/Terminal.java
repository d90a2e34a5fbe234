package org.binsense.report.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.binsense.report.text.Texts;

/** Builds plain lines for a terminal. */
final class Terminal {
  private static final int WIDTH = 100;

  private final StringBuilder out = new StringBuilder();

  /** Leaves an empty line, unless nothing has been written. */
  Terminal gap() {
    out.append(out.isEmpty() ? "" : "\n");
    return this;
  }

  /** Adds a sentence, broken at spaces where it is too long. */
  Terminal sentence(String text) {
    String rest = Texts.printable(text);
    while (rest.length() > WIDTH && rest.lastIndexOf(' ', WIDTH) > WIDTH / 2) {
      int end = rest.lastIndexOf(' ', WIDTH);
      out.append(rest, 0, end).append('\n');
      rest = "  " + rest.substring(end + 1);
    }
    out.append(rest).append('\n');
    return this;
  }

  <T> Terminal table(Table<T> table) {
    List<Table.Column<T>> columns = table.columns();
    List<List<String>> lines = new ArrayList<>();
    lines.add(table.headings().stream().map(Texts::printable).toList());
    for (T item : table.items()) {
      lines.add(columns.stream().map(each -> Texts.printable(each.cell().apply(item))).toList());
    }
    int[] widths = new int[columns.size()];
    for (List<String> cells : lines) {
      Arrays.setAll(widths, i -> Math.max(widths[i], width(cells.get(i))));
    }
    String space = Arrays.stream(widths).sum() + 2 * (widths.length - 1) > WIDTH ? " " : "  ";
    for (List<String> cells : lines) {
      var line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - width(cells.get(i)));
        boolean right = columns.get(i).kind() == Table.Kind.NUMBER;
        line.append(right ? padding : "").append(cells.get(i)).append(right ? "" : padding);
        line.append(space);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return this;
  }

  private static int width(String cell) {
    int width = 0;
    for (int c : cell.codePoints().toArray()) {
      width += Texts.isWide(c) ? 2 : Character.getType(c) == Character.NON_SPACING_MARK ? 0 : 1;
    }
    return width;
  }

  @Override
  public String toString() {
    return out.toString();
  }
}
