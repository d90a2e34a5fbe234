package org.binsense.report.page;

import java.util.List;
import org.binsense.report.table.Table;
import org.binsense.report.text.Markup;

/** Writes tables into the page. */
final class HtmlTable {
  private HtmlTable() {}

  /** Writes a table that scrolls by itself on a narrow screen, and says if rows are left out. */
  static <T> void write(Markup html, Table<T> table, int mostRows) {
    html.open("div", "class", "scroll", "tabindex", "0").open("table").open("thead").open("tr");
    table.columns().forEach(column -> cell(html, "th", column, column.heading()));
    html.close().close().open("tbody");
    List<T> items = table.items();
    for (T item : items.subList(0, Math.min(mostRows, items.size()))) {
      html.open("tr");
      table.columns().forEach(column -> cell(html, "td", column, column.cell().apply(item)));
      html.close().raw("\n");
    }
    html.close().close().close();
    if (items.size() > mostRows) {
      String note = "These are the first " + mostRows + " of " + items.size() + " rows.";
      html.element("p", note + " The CSV file has them all.", "class", "quiet");
    }
  }

  private static void cell(Markup html, String tag, Table.Column<?> column, String text) {
    html.open(tag);
    if (column.kind() == Table.Kind.NUMBER) {
      html.with("class", "n");
    }
    html.text(text).close();
  }
}
