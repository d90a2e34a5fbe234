package org.binsense.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The latest run of a folder, as it stood at one moment.
 *
 * @param invocations every run on the folder, the latest last
 * @param pipelines the names, in the descriptor's order
 * @param failures why a pipeline failed, by name
 * @param rows by pipeline, panel and axis, with those of the search among them
 * @param builds the plug-ins behind the rows
 * @param shard whose trials the rows count, unless they are of the whole run
 * @param notes what a merge found that a reader of its rows should know
 */
public record StoredResults(
    List<Invocation> invocations,
    RunMetadata metadata,
    List<String> pipelines,
    Map<String, String> failures,
    List<PointResult> rows,
    List<Threshold> thresholds,
    List<OverlayPoint> overlays,
    List<PluginBuild> builds,
    Optional<Shard> shard,
    List<String> notes) {

  public Invocation latest() {
    return invocations.get(invocations.size() - 1);
  }

  /** Returns the rows of the descriptor's own points. */
  public List<PointResult> sweepRows() {
    return rows.stream().filter(row -> !row.search()).toList();
  }
}
