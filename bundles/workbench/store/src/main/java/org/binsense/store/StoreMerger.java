package org.binsense.store;

import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Copies the runs, series, trials and traces of other stores into one, a row at a time. */
public final class StoreMerger {
  /** A trial whose counts in a folder are not those that the store had already, and keeps. */
  public record Conflict(Path folder, long series, long trial, long errors, long keptErrors) {}

  private record Run(Invocation invocation, Optional<Shard> shard) {}

  private final StoreWriter store;
  private final Sql sql;
  private final Map<Run, Long> runs = new HashMap<>();
  private long repeated;
  private long conflicts;
  private @Nullable Conflict firstConflict;

  StoreMerger(StoreWriter store, Sql sql) {
    this.store = store;
    this.sql = sql;
    runs(sql).forEach((id, run) -> runs.put(run, id));
  }

  /**
   * Copies what the store lacks, and returns the series of the other store's latest run, with their
   * numbers here.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public List<SeriesRef> copyFrom(StoreReader other, Path folder) {
    Sql from = other.sql();
    Map<Long, Long> runIds = new HashMap<>();
    runs(from).forEach((id, run) -> runIds.put(id, runs.computeIfAbsent(run, this::add)));
    Map<Long, Long> seriesIds = new HashMap<>();
    for (long id : from.list("SELECT id FROM series ORDER BY definition", row -> row.getLong(1))) {
      long series = store.seriesTable().copy(new SeriesTable(from), id);
      seriesIds.put(id, series);
      from.forEach(
          "SELECT trial, errors, seconds, elapsed, unconverged, diverged, measures, run"
              + " FROM trials WHERE series = ? ORDER BY trial",
          row -> copyTrial(row, series, runIds.get(row.getLong(8)), folder),
          id);
      from.forEach("SELECT * FROM traces WHERE series = ?", row -> copyTrace(row, series), id);
    }
    return other.seriesRefs().stream()
        .filter(ref -> seriesIds.containsKey(ref.series()))
        .map(ref -> ref.withSeries(seriesIds.getOrDefault(ref.series(), 0L)))
        .toList();
  }

  private static Map<Long, Run> runs(Sql sql) {
    Map<Long, Run> runs = new LinkedHashMap<>();
    sql.forEach(
        "SELECT * FROM runs ORDER BY id",
        row -> {
          long id = row.getLong("id");
          runs.put(id, new Run(ResultsQuery.invocation(row), ResultsQuery.shard(sql, id)));
        });
    return runs;
  }

  private long add(Run run) {
    long id = store.append(run.invocation());
    run.shard().ifPresent(shard -> store.mark(id, shard));
    return id;
  }

  private void copyTrial(ResultSet row, long series, @Nullable Long run, Path folder)
      throws SQLException {
    if (Thread.interrupted()) {
      throw new CancellationException();
    }
    if (run == null) {
      throw Sql.damaged(new StoreFile(folder).path(), "a trial belongs to no run");
    }
    long trial = row.getLong(1);
    long errors = row.getLong(2);
    boolean unconverged = row.getBoolean(5);
    boolean diverged = row.getBoolean(6);
    String measures = row.getString(7);
    int added =
        sql.update(
            "INSERT OR IGNORE INTO trials VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            series,
            trial,
            errors,
            row.getDouble(3),
            row.getDouble(4),
            unconverged,
            diverged,
            measures,
            run);
    if (added == 0) {
      repeated++;
      sql.forEach(
          "SELECT errors, unconverged, diverged, measures FROM trials WHERE series = ? AND trial = ?",
          kept -> {
            // Java 17 and 25 spell some numbers differently.
            boolean agree =
                kept.getLong(1) == errors
                    && kept.getBoolean(2) == unconverged
                    && kept.getBoolean(3) == diverged
                    && (kept.getString(4).equals(measures)
                        || Json.numbers(kept.getString(4)).equals(Json.numbers(measures)));
            if (!agree && conflicts++ == 0) {
              firstConflict = new Conflict(folder, series, trial, errors, kept.getLong(1));
            }
          },
          series,
          trial);
    }
  }

  /** Copies a row as it is, but for its first column, the series. */
  private void copyTrace(ResultSet row, long series) throws SQLException {
    var values = new Object[row.getMetaData().getColumnCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = i == 0 ? series : row.getObject(i + 1);
    }
    sql.update("INSERT OR IGNORE INTO traces VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", values);
  }

  /** Returns how many of the trials so far the store had already. */
  public long repeated() {
    return repeated;
  }

  /** Returns how many of those had other counts. */
  public long conflicts() {
    return conflicts;
  }

  public Optional<Conflict> firstConflict() {
    return Optional.ofNullable(firstConflict);
  }

  /** Returns every shard that the store has a run of, in order of arrival. */
  public List<Shard> shards() {
    return sql.list("SELECT * FROM shards ORDER BY run", ResultsQuery::shard);
  }

  /** Returns the kernels that computed some trial of these series. */
  public List<String> kernels(Iterable<Long> series) {
    var found = new TreeSet<String>();
    String query = "SELECT kernels FROM runs WHERE id IN (SELECT run FROM trials WHERE series = ?)";
    series.forEach(id -> found.addAll(sql.texts(query, id)));
    return List.copyOf(found);
  }
}
