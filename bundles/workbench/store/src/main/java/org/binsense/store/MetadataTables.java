package org.binsense.store;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.binsense.api.experiment.Layout;
import org.binsense.api.experiment.Quantity;

/** Writes and reads a {@link RunMetadata} in the tables {@code setup} and {@code quantities}. */
record MetadataTables(Sql sql) {
  /** Fills the tables, which must be empty. */
  void write(RunMetadata metadata) {
    Layout layout = metadata.layout();
    sql.update(
        "INSERT INTO setup VALUES (?, ?, ?, ?, ?)",
        metadata.experiment(),
        metadata.seed(),
        metadata.redraw(),
        layout.mark(),
        metadata.target());
    put("metric", layout.metric());
    put("axis", layout.axis());
    layout.panels().forEach(panel -> put("panel", panel));
    metadata.extras().forEach(extra -> put("extra", extra));
    layout.losses().forEach(loss -> put("loss", loss));
    layout.cost().ifPresent(cost -> put("cost", cost));
    layout.costDetails().forEach(detail -> put("cost detail", detail));
    put("limit", new Quantity(layout.metric().key(), Double.toString(layout.metricLimit())));
    layout.warnings().forEach(warning -> put("warning", warning));
    for (Layout.Proportion each : layout.proportions()) {
      put("proportion", each.quantity());
      put("successes", new Quantity(each.quantity().key(), each.successes()));
      put("failures", new Quantity(each.quantity().key(), each.failures()));
    }
    for (Layout.Mean each : layout.means()) {
      put("mean", each.quantity());
      put("total", new Quantity(each.quantity().key(), each.total()));
      put("count", new Quantity(each.quantity().key(), each.count()));
    }
  }

  private void put(String role, Quantity quantity) {
    sql.update("INSERT INTO quantities VALUES (?, ?, ?)", role, quantity.key(), quantity.label());
  }

  RunMetadata read() {
    return sql.list(
            "SELECT * FROM setup",
            row ->
                new RunMetadata(
                    row.getString("experiment"),
                    row.getLong("seed"),
                    row.getInt("redraw"),
                    layout(Sql.optional(row, "mark")),
                    List.of(all("extra")),
                    Sql.optional(row, "target")))
        .get(0);
  }

  private Layout layout(OptionalDouble mark) {
    Layout layout =
        Layout.of(all("metric")[0], all("axis")[0], all("panel")).withLosses(all("loss"));
    if (mark.isPresent()) {
      layout = layout.withMark(mark.getAsDouble());
    }
    if (all("cost").length > 0) {
      layout = layout.withCost(all("cost")[0], all("cost detail"));
    }
    // Releases before 1.2 stored neither a limit nor what follows it, and the defaults are theirs.
    if (all("limit").length == 0) {
      return layout;
    }
    return layout
        .withMetricLimit(Double.parseDouble(label("limit", layout.metric())))
        .withWarnings(all("warning"))
        .withProportions(
            Stream.of(all("proportion"))
                .map(it -> new Layout.Proportion(it, label("successes", it), label("failures", it)))
                .toArray(Layout.Proportion[]::new))
        .withMeans(
            Stream.of(all("mean"))
                .map(it -> new Layout.Mean(it, label("total", it), label("count", it)))
                .toArray(Layout.Mean[]::new));
  }

  private Quantity[] all(String role) {
    String query = "SELECT key, label FROM quantities WHERE role = ? ORDER BY rowid";
    return sql.list(query, row -> new Quantity(row.getString(1), row.getString(2)), role)
        .toArray(Quantity[]::new);
  }

  private String label(String role, Quantity quantity) {
    String query = "SELECT label FROM quantities WHERE role = ? AND key = ?";
    return sql.texts(query, role, quantity.key()).get(0);
  }
}
