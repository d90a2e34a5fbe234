package org.binsense.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.binsense.api.workbench.Run;
import org.binsense.distributed.merge.RunMerger;
import org.binsense.runner.RunFixture;
import org.binsense.store.Shard;

/** What the tests of shards and merges share. */
public abstract class ShardFixture extends RunFixture {
  /** Runs a shard into the folder "s" and its index. */
  public Run.Summary runShard(int index, int count, String... settings) {
    shard = new Shard(index, count);
    try {
      return run("s" + index, 2, settings);
    } finally {
      shard = Shard.WHOLE;
    }
  }

  /** Runs all shards, and returns their folders. */
  public String[] runShards(int count, String... settings) {
    IntStream.rangeClosed(1, count).forEach(index -> runShard(index, count, settings));
    return IntStream.rangeClosed(1, count).mapToObj(index -> "s" + index).toArray(String[]::new);
  }

  public RunMerger.Result merge(String out, String... folders) {
    return new RunMerger(
            Stream.of(folders).map(root::resolve).toList(), root.resolve(out), () -> toys)
        .write("binsense merge test", notices::add, () -> {});
  }

  public void assertSame(String folder, String single) {
    assertThat(counts(folder)).isNotEmpty().isEqualTo(counts(single));
    assertThat(results(folder).thresholds()).isEqualTo(results(single).thresholds());
    assertThat(results(folder).overlays()).isEqualTo(results(single).overlays());
  }

  /** Runs a statement on a store, and returns the first column of its result. */
  public List<String> sql(String folder, String text) {
    String url = "jdbc:sqlite:" + root.resolve(folder).resolve("run.db").toUri();
    try (Connection connection = DriverManager.getConnection(url);
        Statement statement = connection.createStatement()) {
      List<String> values = new ArrayList<>();
      if (statement.execute(text)) {
        try (ResultSet rows = statement.getResultSet()) {
          while (rows.next()) {
            values.add(rows.getString(1));
          }
        }
      }
      return values;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  public List<String> trials(String folder) {
    return sql(
        folder,
        "SELECT json_array(definition, trial, errors, unconverged, diverged, measures)"
            + " FROM trials JOIN series ON id = series ORDER BY 1");
  }
}
