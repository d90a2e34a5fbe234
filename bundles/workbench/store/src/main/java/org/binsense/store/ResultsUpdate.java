package org.binsense.store;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;

/** Writes the tables of the latest run. */
final class ResultsUpdate {
  private static final List<String> LATEST_RUN_TABLES =
      List.of("setup", "quantities", "pipelines", "results", "thresholds", "landmarks");

  private final Sql sql;
  private double metricLimit = Double.POSITIVE_INFINITY;

  ResultsUpdate(Sql sql) {
    this.sql = sql;
  }

  /** Empties them, and describes a new run. */
  void reset(RunMetadata metadata, List<String> pipelines) {
    metricLimit = metadata.layout().metricLimit();
    LATEST_RUN_TABLES.forEach(table -> sql.update("DELETE FROM " + table));
    if (sql.format() >= StoreFile.SHARDED_FORMAT) {
      sql.update("DELETE FROM sites");
      sql.update("DELETE FROM notes");
    }
    new MetadataTables(sql).write(metadata);
    pipelines.forEach(name -> sql.update("INSERT INTO pipelines VALUES (?, NULL)", name));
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
        row.metric().cappedAt(metricLimit).high(),
        row.seconds(),
        row.unconverged(),
        row.diverged(),
        Json.ofNumbers(row.measures()),
        row.stopped().word());
  }

  void put(Threshold threshold) {
    Interval interval = interval(threshold.crossing());
    Optional<Threshold.Minimum> minimum = threshold.minimum();
    sql.update(
        "REPLACE INTO thresholds VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
        threshold.pipeline(),
        Json.ofNumbers(threshold.panel().values()),
        threshold.outcome(),
        interval.estimate(),
        finite(interval.low()),
        finite(interval.high()),
        minimum.map(Threshold.Minimum::axisValue).orElse(null),
        minimum.map(Threshold.Minimum::atEdge).orElse(null),
        minimum.map(found -> Json.ofNumbers(found.details())).orElse(null));
  }

  /** Without a crossing, the table has the end of the sweep and no limits. */
  private static Interval interval(Crossing crossing) {
    if (crossing instanceof Crossing.At at) {
      return at.x();
    }
    double end =
        crossing instanceof Crossing.NeverReached never
            ? never.lastX()
            : ((Crossing.AlwaysBelow) crossing).firstX();
    return new Interval(end, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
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
