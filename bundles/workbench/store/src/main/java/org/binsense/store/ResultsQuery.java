package org.binsense.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.binsense.api.BadInputException;
import org.binsense.stats.Crossing;
import org.binsense.stats.Interval;

/** Reads the tables of the latest run. */
record ResultsQuery(Sql sql, Path file) {

  StoredResults read() {
    try {
      return readTables();
    } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
      throw sql.damaged("a table holds a value that binsense never writes");
    }
  }

  private StoredResults readTables() {
    List<Invocation> calls = sql.list("SELECT * FROM runs ORDER BY id", ResultsQuery::invocation);
    if (calls.isEmpty()) {
      throw new BadInputException(file + " holds no run yet. Start one with 'binsense run'.");
    }
    List<String> pipelines = sql.texts("SELECT name FROM pipelines ORDER BY rowid");
    Map<String, String> failures = new LinkedHashMap<>();
    String failed = "SELECT name, failure FROM pipelines WHERE failure NOT NULL ORDER BY rowid";
    sql.forEach(failed, row -> failures.put(row.getString(1), row.getString(2)));
    List<PointResult> rows = sql.list("SELECT * FROM results", ResultsQuery::row);
    rows.sort(
        Comparator.comparing((PointResult row) -> pipelines.indexOf(row.pipeline()))
            .thenComparing(PointResult::point, SweepPoint.ORDER)
            .thenComparing(PointResult::search));
    List<Threshold> thresholds = sql.list("SELECT * FROM thresholds", ResultsQuery::threshold);
    thresholds.sort(
        Comparator.comparing((Threshold threshold) -> pipelines.indexOf(threshold.pipeline()))
            .thenComparing(Threshold::panel, SweepPoint.ORDER));
    return new StoredResults(
        calls,
        new MetadataTables(sql).read(),
        pipelines,
        failures,
        rows,
        thresholds,
        sql.list("SELECT * FROM landmarks ORDER BY rowid", ResultsQuery::overlay),
        builds(),
        shard(sql, sql.number("SELECT max(id) FROM runs")),
        sql.hasShardTables() ? sql.texts("SELECT note FROM notes ORDER BY rowid") : List.of());
  }

  static Optional<Shard> shard(Sql sql, long run) {
    String query = "SELECT * FROM shards WHERE run = ?";
    return sql.hasShardTables() ? sql.first(query, ResultsQuery::shard, run) : Optional.empty();
  }

  static Shard shard(ResultSet row) throws SQLException {
    return new Shard(row.getInt("shard"), row.getInt("shards"));
  }

  private List<PluginBuild> builds() {
    return sql.list(
        """
        SELECT kind, name, version, bundle, digest FROM builds WHERE (kind, name, digest) IN (
          SELECT stage.value ->> 'kind', stage.value ->> 'name', stage.value ->> 'digest'
          FROM series, json_each(definition, '$.stages') stage
          WHERE series.id IN (SELECT series FROM results))
        ORDER BY kind, name
        """,
        ResultsQuery::build);
  }

  static PluginBuild build(ResultSet row) throws SQLException {
    return new PluginBuild(
        row.getString(1), row.getString(2), row.getString(3), row.getString(4), row.getString(5));
  }

  static Invocation invocation(ResultSet row) throws SQLException {
    return new Invocation(
        Instant.parse(row.getString("started")),
        row.getString("command"),
        row.getString("source"),
        row.getString("descriptor"),
        row.getString("machine"),
        row.getString("java"),
        row.getString("kernels"),
        row.getInt("threads"));
  }

  private static PointResult row(ResultSet row) throws SQLException, IOException {
    return new PointResult(
        row.getString("pipeline"),
        new SweepPoint(Json.numbers(row.getString("point"))),
        row.getBoolean("search"),
        row.getLong("series"),
        row.getDouble("scale"),
        row.getLong("trials"),
        row.getLong("errors"),
        row.getLong("frame_errors"),
        new Interval(row.getDouble("value"), row.getDouble("low"), row.getDouble("high")),
        row.getDouble("seconds"),
        row.getLong("unconverged"),
        row.getLong("diverged"),
        Json.numbers(row.getString("measures")),
        StopReason.of(row.getString("stopped")));
  }

  private static Threshold threshold(ResultSet row) throws SQLException, IOException {
    var interval =
        new Interval(
            row.getDouble("value"),
            Sql.optional(row, "low").orElse(Double.NEGATIVE_INFINITY),
            Sql.optional(row, "high").orElse(Double.POSITIVE_INFINITY));
    Crossing crossing =
        switch (row.getString("outcome")) {
          case "never reached" -> new Crossing.NeverReached(interval.estimate());
          case "always below" -> new Crossing.AlwaysBelow(interval.estimate());
          default -> new Crossing.At(interval);
        };
    Optional<Threshold.Minimum> minimum = Optional.empty();
    if (row.getString("details") != null) {
      Map<String, Double> details = Json.numbers(row.getString("details"));
      minimum =
          Optional.of(
              new Threshold.Minimum(row.getDouble("place"), row.getBoolean("at_edge"), details));
    }
    var panel = new SweepPoint(Json.numbers(row.getString("panel")));
    return new Threshold(row.getString("pipeline"), panel, crossing, minimum);
  }

  private static OverlayPoint overlay(ResultSet row) throws SQLException, IOException {
    return new OverlayPoint(
        OverlayPoint.Kind.valueOf(row.getString("kind").toUpperCase(Locale.ROOT)),
        row.getString("name"),
        new SweepPoint(Json.numbers(row.getString("point"))),
        row.getDouble("value"),
        Sql.optional(row, "stderr"));
  }
}
