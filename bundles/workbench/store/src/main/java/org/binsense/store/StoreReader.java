package org.binsense.store;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.binsense.api.BadInputException;
import org.binsense.api.experiment.Quantity;
import org.binsense.api.experiment.Trace;
import org.binsense.stats.PairedErrorStatistics;

/** A folder's store as it stood when it was opened, even while a run goes on. For one thread. */
public final class StoreReader implements AutoCloseable {
  /** One trial's count of errors. */
  public record TrialErrors(long trial, long errors) {}

  private static final int NO_LIMIT = -1;

  private final StoreFile file;
  private final Sql sql;
  private final StoredResults results;

  private StoreReader(StoreFile file, Sql sql, StoredResults results) {
    this.file = file;
    this.sql = sql;
    this.results = results;
  }

  /**
   * Opens a folder's store without changing it.
   *
   * @throws BadInputException if there is none, or it is damaged or too new
   */
  public static StoreReader open(Path folder) {
    var file = new StoreFile(folder);
    if (!file.exists()) {
      throw new BadInputException(
          folder
              + (holdsShards(folder)
                  ? " has no run.db, only shards. Join them with: binsense merge %s%sshard-* --out %1$s"
                      .formatted(folder, File.separator)
                  : " has no run.db. Name a folder that 'binsense run' wrote its results to."));
    }
    Sql sql = file.openToRead();
    try {
      sql.update("BEGIN");
      return new StoreReader(file, sql, new ResultsQuery(sql, file.path()).read());
    } catch (RuntimeException e) {
      sql.close();
      throw e;
    }
  }

  private static boolean holdsShards(Path folder) {
    String[] shards = folder.toFile().list((in, name) -> name.matches("shard-\\d+-of-\\d+"));
    return shards != null && shards.length > 0;
  }

  public StoredResults results() {
    return results;
  }

  public static boolean exists(Path folder) {
    return new StoreFile(folder).exists();
  }

  /** Tells whether a folder has a store in which some run has begun. */
  public static boolean holdsRun(Path folder) {
    var file = new StoreFile(folder);
    if (!file.exists()) {
      return false;
    }
    try (Sql sql = file.openToRead()) {
      return !sql.list("SELECT 1 FROM runs LIMIT 1", row -> row.getInt(1)).isEmpty();
    }
  }

  /**
   * Reads every page of the file.
   *
   * @throws BadInputException if one is damaged
   */
  public void checkPages() {
    file.checkPages(sql);
  }

  /** Returns up to {@code count} of a row's trials with the most errors, none without an error. */
  public List<TrialErrors> worst(PointResult row, int count) {
    ShardAssignment assignment = assignment(row);
    List<TrialErrors> worst = new ArrayList<>();
    sql.visit(
        "SELECT trial, errors FROM trials WHERE series = ? AND trial < ? AND errors > 0"
            + " ORDER BY errors DESC, trial LIMIT ?",
        found -> {
          if (assignment.owns(found.getLong(1))) {
            worst.add(new TrialErrors(found.getLong(1), found.getLong(2)));
          }
          return worst.size() < count;
        },
        row.series(),
        end(row, row.trials()),
        results.shard().isPresent() ? NO_LIMIT : count);
    return worst;
  }

  /** Pairs the trials that two rows of one point share, up to {@code limit} of them. */
  public PairedErrorStatistics pair(PointResult first, PointResult second, long limit) {
    ShardAssignment assignment = assignment(first);
    PairedErrorStatistics[] statistics = {PairedErrorStatistics.empty(results.metadata().redraw())};
    sql.visit(
        "SELECT a.errors, b.errors, trial FROM trials a JOIN trials b USING (trial)"
            + " WHERE a.series = ? AND b.series = ? AND a.trial < ? ORDER BY a.trial",
        found -> {
          if (assignment.owns(found.getLong(3))) {
            statistics[0] = statistics[0].plus(found.getLong(1), found.getLong(2));
          }
          return true;
        },
        first.series(),
        second.series(),
        Math.min(end(first, limit), end(second, limit)));
    return statistics[0];
  }

  private ShardAssignment assignment(PointResult row) {
    return results.shard().orElse(Shard.WHOLE).assignment(row.point(), results.metadata().redraw());
  }

  /** Returns a number that the first trials of a row lie below, and no later ones. */
  private long end(PointResult row, long limit) {
    long trials = Math.min(limit, row.trials());
    // Only a merge counts past gaps, and then it leaves a note.
    if (results.notes().isEmpty()) {
      return assignment(row).trial(trials);
    }
    String query = "SELECT trial + 1 FROM trials WHERE series = ? ORDER BY trial LIMIT 1 OFFSET ?";
    return sql.list(query, found -> found.getLong(1), row.series(), trials - 1).stream()
        .findFirst()
        .orElse(trials);
  }

  /** Returns the series that the latest run used. A whole run knows only those of its rows. */
  public List<SeriesRef> seriesRefs() {
    return sql.list(
        "SELECT pipeline, point, series, scale FROM results"
            + (sql.format() < StoreFile.SHARDED_FORMAT ? "" : " UNION SELECT * FROM sites"),
        row ->
            new SeriesRef(
                row.getString(1),
                new SweepPoint(Json.numbers(row.getString(2))),
                row.getLong(3),
                row.getDouble(4)));
  }

  public SeriesKey key(long series) {
    return seriesTable().key(series);
  }

  /** Returns the key of each series that has a trial. */
  public Collection<SeriesKey> keys() {
    return seriesTable().keys().values();
  }

  SeriesTable seriesTable() {
    return new SeriesTable(sql, file.path());
  }

  Sql sql() {
    return sql;
  }

  /** Visits the measures of each of a row's trials, in order of their number. */
  public void visitMeasures(PointResult row, Consumer<Map<String, Double>> visitor) {
    sql.visit(
        "SELECT measures FROM trials WHERE series = ? AND trial < ? ORDER BY trial",
        found -> {
          visitor.accept(Json.numbers(found.getString(1)));
          return true;
        },
        row.series(),
        row.trials());
  }

  /** Returns the traces of a row's first trial. */
  public List<Trace> traces(PointResult row) {
    return sql.list(
        "SELECT * FROM traces WHERE series = ? AND trial = 0 ORDER BY position",
        found ->
            new Trace(
                new Quantity(found.getString("key"), found.getString("label")),
                new Quantity(found.getString("along_key"), found.getString("along_label")),
                Json.samples(found.getString("samples")),
                Sql.optional(found, "truth")),
        row.series());
  }

  /** Tells whether any parameter in the key of a row's series has this value. */
  public boolean restsOn(PointResult row, String value) {
    return !sql.list(
            "SELECT 1 FROM series, json_tree(definition) WHERE series.id = ? AND atom = ?",
            found -> found.getLong(1),
            row.series(),
            value)
        .isEmpty();
  }

  /** Returns the errors of a trial with this key, if it is stored. */
  public Optional<Long> errors(SeriesKey key, long trial) {
    return sql
        .list(
            "SELECT errors FROM trials JOIN series ON id = series WHERE definition = ? AND trial = ?",
            found -> found.getLong(1),
            key.json(),
            trial)
        .stream()
        .findFirst();
  }

  @Override
  public void close() {
    sql.close();
  }
}
