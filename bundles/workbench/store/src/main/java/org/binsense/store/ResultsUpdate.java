package org.binsense.store;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.api.experiment.Quantity;
import org.binsense.stats.Crossing;

/** Writes the tables of the latest run. */
final class ResultsUpdate {
  private static final List<String> LATEST_RUN_TABLES =
      List.of("setup", "quantities", "pipelines", "results", "thresholds", "landmarks");

  private final Sql sql;
  private double ceiling = Double.POSITIVE_INFINITY;

  ResultsUpdate(Sql sql) {
    this.sql = sql;
  }

  /** Empties them, and describes a new run. */
  void reset(RunMetadata metadata, List<String> pipelines) {
    ceiling = metadata.ceiling();
    LATEST_RUN_TABLES.forEach(table -> sql.update("DELETE FROM " + table));
    if (sql.format() >= StoreFile.SHARDED_FORMAT) {
      sql.update("DELETE FROM sites");
      sql.update("DELETE FROM notes");
    }
    sql.update(
        "INSERT INTO setup VALUES (?, ?, ?, ?, ?)",
        metadata.experiment(),
        metadata.seed(),
        metadata.redraw(),
        metadata.mark(),
        metadata.target());
    put("metric", List.of(metadata.metric()));
    put("axis", List.of(metadata.axis()));
    put("panel", metadata.panels());
    put("extra", metadata.extras());
    put("loss", metadata.losses());
    put("cost", metadata.cost().stream().toList());
    put("cost detail", metadata.costDetails());
    pipelines.forEach(name -> sql.update("INSERT INTO pipelines VALUES (?, NULL)", name));
  }

  private void put(String role, List<Quantity> quantities) {
    for (Quantity quantity : quantities) {
      sql.update("INSERT INTO quantities VALUES (?, ?, ?)", role, quantity.key(), quantity.label());
    }
  }

  void put(PointResult row) {
    sql.update(
        "REPLACE INTO results VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        row.pipeline(),
        Json.ofNumbers(row.point().values()),
        row.search(),
        row.series(),
        row.scale(),
        row.trials(),
        row.errors(),
        row.frameErrors(),
        row.metric().estimate(),
        row.metric().low(),
        row.metric().cappedAt(ceiling).high(),
        row.seconds(),
        row.unconverged(),
        row.diverged(),
        Json.ofNumbers(row.measures()),
        row.stopped().word());
  }

  void put(Threshold threshold) {
    Crossing crossing = threshold.crossing();
    if (crossing instanceof Crossing.At at) {
      put(threshold, "reached", at.x().estimate(), finite(at.x().low()), finite(at.x().high()));
    } else if (crossing instanceof Crossing.NeverReached never) {
      put(
          threshold,
          "never reached",
          never.lastX(),
          OptionalDouble.empty(),
          OptionalDouble.empty());
    } else if (crossing instanceof Crossing.AlwaysBelow below) {
      put(
          threshold,
          "always below",
          below.firstX(),
          OptionalDouble.empty(),
          OptionalDouble.empty());
    }
  }

  private void put(
      Threshold threshold, String outcome, double value, OptionalDouble low, OptionalDouble high) {
    Optional<Threshold.Minimum> minimum = threshold.minimum();
    sql.update(
        "REPLACE INTO thresholds VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        threshold.pipeline(),
        Json.ofNumbers(threshold.panel().values()),
        outcome,
        value,
        low,
        high,
        minimum.map(Threshold.Minimum::axisValue).orElse(null),
        minimum.map(Threshold.Minimum::atEdge).orElse(null),
        minimum.map(found -> Json.ofNumbers(found.details())).orElse(null));
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  void putOverlays(List<OverlayPoint> overlays) {
    sql.update("DELETE FROM landmarks");
    for (OverlayPoint overlay : overlays) {
      sql.update(
          "INSERT INTO landmarks VALUES (?, ?, ?, ?, ?)",
          overlay.kind().name().toLowerCase(Locale.ROOT),
          overlay.name(),
          Json.ofNumbers(overlay.point().values()),
          overlay.value(),
          overlay.stderr());
    }
  }
}
