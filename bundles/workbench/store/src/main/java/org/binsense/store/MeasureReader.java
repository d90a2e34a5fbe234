package org.binsense.store;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Reads the measures of single trials, of which a {@link PointResult} has the sums. For one thread.
 */
public final class MeasureReader implements AutoCloseable {
  private final Sql sql;

  /** Opens a folder's store, which must exist, without changing it. */
  public MeasureReader(Path folder) {
    sql = new StoreFile(folder).openToRead();
  }

  /** Shows the measures of each of a row's trials, in order of their number. */
  public void visit(PointResult row, Consumer<Map<String, Double>> visitor) {
    sql.visit(
        "SELECT measures FROM trials WHERE series = ? AND trial < ? ORDER BY trial",
        found -> {
          visitor.accept(Json.numbers(found.getString(1)));
          return true;
        },
        row.series(),
        row.trials());
  }

  @Override
  public void close() {
    sql.close();
  }
}
