package org.binsense.report.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.binsense.report.model.Comparison;
import org.binsense.report.text.Numbers;
import org.binsense.store.PointResult;
import org.binsense.store.RunMetadata;
import org.binsense.store.StoreReader;
import org.binsense.store.SweepPoint;

/** New rows beside those they replace, for a run that watches its plug-ins. */
public final class WatchDiffTable {
  private record RowKey(String pipeline, SweepPoint point) {}

  private record Earlier(PointResult row, Comparison comparison) {}

  private record Change(PointResult row, Optional<Earlier> earlier) {
    String cell(Function<Earlier, String> text) {
      return earlier.map(text).orElse("");
    }
  }

  private WatchDiffTable() {}

  public static String of(List<PointResult> before, StoreReader store) {
    Map<RowKey, PointResult> old = new HashMap<>();
    for (PointResult row : before) {
      if (!row.search()) {
        old.put(new RowKey(row.pipeline(), row.point()), row);
      }
    }
    List<Change> changes = new ArrayList<>();
    for (PointResult row : store.results().sweepRows()) {
      PointResult was = old.get(new RowKey(row.pipeline(), row.point()));
      if (was == null) {
        changes.add(new Change(row, Optional.empty()));
      } else if (was.series() != row.series()) {
        var earlier = new Earlier(was, Comparison.of(store, row, was, Long.MAX_VALUE));
        changes.add(new Change(row, Optional.of(earlier)));
      }
    }
    if (changes.isEmpty()) {
      return "No pipeline has changed.\n";
    }
    return new Terminal().table(table(store.results().metadata(), changes)).toString();
  }

  private static Table<Change> table(RunMetadata metadata, List<Change> changes) {
    String metric = metadata.metric().key();
    Table<Change> table =
        new Table<>(changes)
            .text("pipeline", change -> change.row.pipeline())
            .point(metadata, change -> change.row.point());
    if (changes.stream().allMatch(change -> change.earlier.isEmpty())) {
      return table
          .count("trials", change -> change.row.trials())
          .interval(metric, change -> change.row.metric())
          .number("time/trial", change -> Numbers.time(change.row.seconds()));
    }
    return table
        .number("old " + metric, c -> c.cell(e -> Numbers.brief(e.row.metric().estimate())))
        .number("new " + metric, c -> Numbers.brief(c.row.metric().estimate()))
        .number("new - old", c -> c.cell(e -> Numbers.brief(e.comparison.difference().estimate())))
        .text("95% interval", c -> c.cell(e -> Numbers.limits(e.comparison.difference())))
        .number("time", c -> c.cell(e -> timeRatio(c.row, e.row)))
        .text("verdict", c -> c.cell(e -> e.comparison.describe("new", "old")));
  }

  private static String timeRatio(PointResult now, PointResult before) {
    return before.seconds() > 0 ? "x" + Numbers.rounded(now.seconds() / before.seconds(), 2) : "";
  }
}
